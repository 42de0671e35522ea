"""What a filled grid still needs before it is sent: clues, their word lengths, and circles."""
