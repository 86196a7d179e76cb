/* What the watch example does, from C, as the `count_steps` of footprint.c. The sensor's driver and
 * the writing of flash are the firmware's own, so they are not here. With MEASURE_STACK, it prints
 * the stack that feeding takes, and the most that anything takes. */
#include <pedometry.h>
#include <stdbool.h>

#define NOON 1767268800u
#define APART static __attribute__((noinline))

bool read_sensor(int16_t xyz[3]);
uint32_t count_steps(uint32_t rate_millihertz);

static pedometry_history_t history;
static pedometry_t *const pedometer = &history.pedometer;
static pedometry_sleep_t sleeper;
static uint32_t goal_steps = 50, samples;
static uint8_t flash[PEDOMETRY_HISTORY_SNAPSHOT_LEN + sizeof goal_steps];
static size_t saved_len;

APART void boot(uint32_t rate_millihertz) {
    size_t len;
    pedometry_init(pedometer, PEDOMETRY_WRIST, rate_millihertz);
    pedometry_history_init(&history, 15, 0);
    pedometry_sleep_init(&sleeper);
    pedometry_restore(pedometer, flash, saved_len);
    pedometry_history_settings(&history, &goal_steps, sizeof goal_steps, &len);
}

APART void feed(const int16_t xyz[3]) {
    uint32_t is_safe = 0, now_ms = 40 * samples++;
    pedometry_feed(pedometer, xyz, 1);
    pedometry_sleep_observe(pedometer, &sleeper, xyz, 1, &is_safe);
    if (is_safe) {
        pedometry_sleep_begin(&sleeper, now_ms, 0);
        pedometry_sleep_end(pedometer, &sleeper, now_ms + 40, 0);
    }
}

APART uint32_t show(uint32_t utc_s) {
    uint32_t is_reached = 0, has_turned;
    pedometry_tally_t today = {0};
    pedometry_energy_t energy;
    pedometry_walk_t walk;
    pedometry_day_t day;
    pedometry_history_set_time(&history, utc_s, 60);
    pedometry_history_take_day_turn(&history, &has_turned);
    pedometry_history_last_walk(&history, &walk);
    pedometry_history_take_goal(&history, goal_steps, &is_reached);
    pedometry_set_paused(pedometer, is_reached);
    pedometry_history_day_energy(&history, 0, &energy);
    pedometry_history_day(&history, 1, &day);
    pedometry_history_tally(&history, PEDOMETRY_TODAY, &today);
    return today.steps;
}

APART void serve_phone(void) {
    pedometry_tally_t sum = {0};
    pedometry_interval_t interval;
    pedometry_sync_t cursor;
    pedometry_history_set_settings(&history, &goal_steps, sizeof goal_steps);
    pedometry_history_lower_day(&history, 0, 99);
    pedometry_history_snapshot(&history, flash, sizeof flash, &saved_len);
    pedometry_history_begin_sync(&history, &sum, &cursor);
    while (pedometry_history_next_interval(&history, &cursor, &interval, &sum) == PEDOMETRY_OK &&
           interval.tally.steps > 0) {}
}

#if defined(MEASURE_STACK)
#include <stdio.h>

enum { PAINTED_WORDS = 2048 };
#define PAINT 0xA5A5A5A5u
static unsigned feeding, deepest;

/* Raises `most` to the bytes down to the deepest word that `call` writes. */
#define MEASURED(most, call) \
    do { \
        volatile uint32_t *top, *word; \
        __asm__ volatile("mov %0, sp" : "=r"(top)); \
        for (word = top - PAINTED_WORDS; word < top; word++) *word = PAINT; \
        call; \
        for (word = top - PAINTED_WORDS; *word == PAINT; word++) {} \
        if (4 * (unsigned)(top - word) > most) most = 4 * (unsigned)(top - word); \
    } while (0)
#else
#define MEASURED(most, call) call
#endif

uint32_t count_steps(uint32_t rate_millihertz) {
    int16_t xyz[3];
    uint32_t steps;
    MEASURED(deepest, boot(rate_millihertz));
    while (read_sensor(xyz)) {
        if (samples % 32 == 0) MEASURED(deepest, show(NOON + samples * 41 / 1024));
        MEASURED(feeding, feed(xyz));
    }
    MEASURED(deepest, serve_phone());
    MEASURED(deepest, boot(rate_millihertz));
    MEASURED(deepest, steps = show(NOON + 3600));
#if defined(MEASURE_STACK)
    printf("%u %u\n", feeding, deepest > feeding ? deepest : feeding);
#endif
    return steps;
}
