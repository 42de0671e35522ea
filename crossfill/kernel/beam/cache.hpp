// Records kept by a hash of their text, in memory that is given up all at once.
#pragma once

#include <memory>

#include "../basics.hpp"

namespace KERNEL::beam {

inline uint64_t hashed(uint64_t hash, uint64_t item) {
    hash = (hash + item + 1) * 0x9e3779b97f4a7c15;
    return hash ^ hash >> 29;
}

// Two texts with one key would share a record. That could only mislead the search, since they have
// the same shape, and every grid is checked afterwards.
struct Key {
    uint64_t hash = 0;
    uint32_t shape = 1;  // a bit for each open cell, after a leading 1

    void add(int symbol, bool is_open) {
        hash = hashed(hash, symbol);
        shape = shape << 1 | is_open;
    }
    bool operator==(const Key&) const = default;
};

class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;

    size_t bytes() const { return used_chunks * CHUNK; }
    void clear() { used_chunks = left = 0; }

    // Value-initialised. No destructor is ever run.
    template <class Item>
    std::span<Item> make(size_t count) {
        const size_t size = (count * sizeof(Item) + 7) / 8 * 8;
        if (size > left) {
            if (used_chunks == chunks.size()) chunks.emplace_back(new std::byte[CHUNK]);
            next = chunks[used_chunks++].get();
            left = CHUNK;
        }
        Item* items = reinterpret_cast<Item*>(next);
        std::uninitialized_value_construct_n(items, count);
        next += size;
        left -= size;
        return {items, count};
    }

    template <class Item>
    std::span<const Item> copy(const std::vector<Item>& items) {
        const std::span<Item> own = make<Item>(items.size());
        std::copy(items.begin(), items.end(), own.begin());
        return own;
    }

private:
    static constexpr size_t CHUNK = 1 << 20;

    std::vector<std::unique_ptr<std::byte[]>> chunks;
    size_t used_chunks = 0, left = 0;
    std::byte* next = nullptr;
};

// A hash table with linear probing.
template <class Record>
class Cache {
public:
    size_t bytes() const { return count * 4 * sizeof(Slot); }

    void clear() {
        std::fill(slots.begin(), slots.end(), Slot{});
        count = 0;
    }

    template <class Make>
    const Record* get(Key key, Make make) {
        if (const Record* known = slot_of(key).record) return known;
        if (2 * ++count > slots.size())
            for (const Slot& old : std::exchange(slots, std::vector<Slot>(2 * slots.size())))
                if (old.record) slot_of(old.key) = old;
        return (slot_of(key) = {key, make()}).record;
    }

private:
    struct Slot {
        Key key;
        const Record* record = nullptr;
    };

    std::vector<Slot> slots = std::vector<Slot>(1024);
    size_t count = 0;

    Slot& slot_of(Key key) {
        for (size_t at = key.hash >> 20;; at++)
            if (Slot& slot = slots[at & (slots.size() - 1)]; !slot.record || slot.key == key)
                return slot;
    }
};

}  // namespace KERNEL::beam
