// Hands control back to the caller now and then, so that it can stop a search.
#pragma once

#include "basics.hpp"

namespace KERNEL {

class Clock {
public:
    // `poll` stops the search by throwing. The next `start` cleans up.
    explicit Clock(std::function<void()> poll) : poll(std::move(poll)) {}

    void tick(uint64_t work) {
        if (work < next) return;
        next = work + INTERVAL;
        poll();
    }

private:
    static constexpr uint64_t INTERVAL = 5'000'000;  // some milliseconds

    std::function<void()> poll;
    uint64_t next = INTERVAL;
};

}  // namespace KERNEL
