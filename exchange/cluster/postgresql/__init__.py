LOCKS = 0x4C414E54  # the first half of the key of each of our advisory locks
