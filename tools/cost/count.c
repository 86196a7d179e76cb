/* Unicorn's hook for each basic block. In Python it would take most of a run's time. */
#include <stdint.h>

/* As `_Counter` in emulator.py. */
struct counter {
    const uint16_t *flash;
    /* How often the instruction at each halfword of flash has run. */
    uint64_t *runs;
    int (*stop)(void *engine);
    uint64_t instructions, limit;
};

/* A block has no branch but its last instruction, so all of it runs. */
void count_block(void *engine, uint64_t address, uint32_t size, struct counter *counter) {
    const uint16_t first_of_two_halfwords = 0xE800;
    for (uint64_t at = address / 2; at < (address + size) / 2;) {
        counter->runs[at]++;
        counter->instructions++;
        at += counter->flash[at] >= first_of_two_halfwords ? 2 : 1;
    }
    if (counter->instructions > counter->limit) counter->stop(engine);
}
