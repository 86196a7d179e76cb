/* The least firmware that counts steps at the wrist. The benchmark calls its functions. */
#include <pedometry_rhythm.h>

rhythm_t STATE;

void start(uint32_t millihertz) { rhythm_init(&STATE, RHYTHM_WRIST, millihertz); }

uint32_t step(rhythm_t *counter, int16_t x, int16_t y, int16_t z) {
    rhythm_update(counter, x, y, z);
    return rhythm_steps(counter);
}

/* So that the size is that of every function. */
uint32_t use_the_rest(uint32_t lost) {
    rhythm_gap(&STATE, lost);
    rhythm_flush(&STATE);
    return rhythm_gait(&STATE) == RHYTHM_WALKING ? rhythm_cadence(&STATE) : 0;
}
