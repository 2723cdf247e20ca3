"""A serial port as chips build it, sharing nothing with the model that the product guesses by.

It ticks 16 times a bit and votes on three samples. The sender's clock is off by up to 2%.
"""

from bisect import bisect_right

from devices.scanner.base import Chunk


def receive(data, sent, read, random, pause_bits=0.0):
    """Chunks as a USB adapter gives them, every 16 ms. `sent` and `read` are like (9600, "8N1")."""
    times, levels, at = [0.0], [1], 0.001
    bit = random.uniform(0.98, 1.02) / sent[0]
    size, parity, stops = sent[1]
    for byte in data:
        bits = f"{byte:0{size}b}"[::-1]
        check = {"N": "", "E": str(bits.count("1") % 2), "O": str(1 - bits.count("1") % 2)}
        for level in f"0{bits}{check[parity]}{'1' * int(stops)}":
            times.append(at)
            levels.append(int(level))
            at += bit
        at += pause_bits * bit
    tick, eager = 1 / read[0] / 16, random.random() < 0.5
    size, after = int(read[1][0]), 1 + (read[1][1] != "N")

    def vote(start, number):
        samples = (start + (16 * number + offset) * tick for offset in (7, 8, 9))
        return sum(levels[bisect_right(times, sample) - 1] for sample in samples) > 1

    falls = [t for t, was, now in zip(times[1:], levels, levels[1:], strict=False) if was > now]
    chunks, free_at, start = {}, 0, None
    while start or (start := next((fall for fall in falls if fall > free_at), None)):
        began, start = start + random.random() * tick, None
        free_at = began + 9 * tick
        if not vote(began, 0):
            byte = sum(vote(began, 1 + number) << number for number in range(size))
            free_at = began + (16 * (size + after) + 9) * tick
            chunks.setdefault(free_at // 0.016, bytearray()).append(byte)
            if eager and byte and not vote(began, size + after):
                start = began + 16 * (size + after) * tick
    return tuple(Chunk(bytes(got), n * 0.016, bytes(got)) for n, got in chunks.items())
