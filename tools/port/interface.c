/* Tests what the C has and Rust's Rhythm has not: its errors, and the gait of the moment.
 * Standard input has a walk at 25 Hz and 111 steps a minute, which ends with 2 s of standing. */
#undef NDEBUG
#include <assert.h>
#include <pedometry_rhythm.h>
#include <stdio.h>
#include <string.h>

static void expect_refusals(rhythm_t *counter, rhythm_status_t error) {
    const rhythm_status_t updated = rhythm_update(counter, 0, 0, 1000);
    const rhythm_status_t gapped = rhythm_gap(counter, 1), flushed = rhythm_flush(counter);
    assert(updated == error && gapped == error && flushed == error);
    assert(rhythm_steps(counter) == 0 && rhythm_cadence(counter) == 0);
    assert(rhythm_gait(counter) == RHYTHM_IDLE);
}

static void expect_init_refused(rhythm_t *counter, const rhythm_placement_t *placement,
                                uint32_t millihertz, rhythm_status_t error) {
    unsigned char before[sizeof *counter];
    memcpy(before, counter, sizeof before);
    const rhythm_status_t status = rhythm_init(counter, placement, millihertz);
    assert(status == error && memcmp(before, counter, sizeof before) == 0);
}

/* Returns the counter as it was at its thirtieth step. */
static rhythm_t walk(rhythm_t *counter) {
    rhythm_t midway = *counter;
    short x = 0, y = 0, z = 0;
    while (getchar() != '\n') assert(!feof(stdin));
    while (scanf("%hd,%hd,%hd", &x, &y, &z) == 3) {
        rhythm_update(counter, x, y, z);
        if (rhythm_steps(&midway) < 30) midway = *counter;
    }
    /* One more second of standing. */
    for (int i = 0; i < 25; i++) rhythm_update(counter, x, y, z);
    return midway;
}

int main(void) {
    static rhythm_t counter;
    expect_refusals(NULL, RHYTHM_ERROR_NULL);
    expect_refusals(&counter, RHYTHM_ERROR_NOT_SET_UP);
    const rhythm_status_t status = rhythm_init(NULL, RHYTHM_WRIST, 25000);
    assert(status == RHYTHM_ERROR_NULL);

    memset(&counter, 0xa5, sizeof counter);
    rhythm_init(&counter, RHYTHM_WRIST, 25000);
    assert(rhythm_steps(&counter) == 0 && rhythm_gait(&counter) == RHYTHM_IDLE);
    rhythm_t midway = walk(&counter);
    assert(rhythm_gait(&counter) == RHYTHM_IDLE && rhythm_cadence(&counter) == 0);
    assert(rhythm_gait(&midway) == RHYTHM_WALKING);
    assert(rhythm_cadence(&midway) >= 105 && rhythm_cadence(&midway) <= 117);

    expect_init_refused(&midway, NULL, 25000, RHYTHM_ERROR_NULL);
    expect_init_refused(&midway, RHYTHM_LEG, 0, RHYTHM_ERROR_RATE);
    expect_init_refused(&midway, RHYTHM_LEG, 9999, RHYTHM_ERROR_RATE);
    expect_init_refused(&midway, RHYTHM_LEG, 400001, RHYTHM_ERROR_RATE);
    rhythm_flush(&midway);
    assert(rhythm_gait(&midway) == RHYTHM_IDLE && rhythm_steps(&midway) >= 30);
    return 0;
}
