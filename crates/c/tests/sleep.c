/* Sleeping until motion, and pauses. */
#include "support.h"
#include <stdlib.h>

#define FIFO 32u
#define NEVER 1000u
#define WALK 1450u
/* Samples from the start of one walk to the start of the next: the walk, and then two minutes. */
#define ROUND (WALK + 3000u)

static pedometry_history_t history;
static pedometry_t *const pedometer = &history.pedometer;
static pedometry_sleep_t sleep;
static pedometry_clock_t stamps;

static void wearer(uint32_t index, int16_t xyz[3]) {
    if (!walk_sample(index % ROUND, xyz)) walk_sample(index % 50, xyz);
}

static bool is_moving(uint32_t index) {
    int16_t xyz[3];
    wearer(index, xyz);
    return abs(xyz[0] - 600) > 125 || abs(xyz[2] - 800) > 125;
}

static void start(bool in_history) {
    OK(pedometry_init(pedometer, PEDOMETRY_WRIST, RATE));
    if (in_history) OK(pedometry_history_init(&history, 15, 0));
    OK(pedometry_sleep_init(&sleep));
    OK(pedometry_clock_init(&stamps, 1000, 32));
}

/* The clock wraps during the first sleep. */
static uint32_t clock_ms(uint32_t taken) {
    return 40u * taken - 100000u;
}

/* The manual's loop, for three walks, of which the second is paused. Returns the samples slept. */
static uint32_t run_band(bool may_sleep, bool is_stamped) {
    uint32_t taken = 0, slept = 0, is_safe = 0;
    while (taken < 3 * ROUND) {
        int16_t xyz[3 * FIFO];
        uint32_t count = 16, from = taken;
        if (may_sleep && is_safe) {
            OK(pedometry_sleep_begin(&sleep, clock_ms(taken), 0));
            while (!is_moving(taken++) && taken < 3 * ROUND) slept++;
            count = taken - from < FIFO ? taken - from : FIFO;
            OK(pedometry_sleep_end(pedometer, &sleep, clock_ms(taken), count));
        } else {
            taken += count;
        }
        for (uint32_t index = 0; index < count; index++) wearer(taken - count + index, xyz + 3 * index);
        OK(pedometry_set_paused(pedometer, taken / ROUND == 1));
        OK(is_stamped ? pedometry_feed_at(pedometer, &stamps, clock_ms(taken), xyz, count)
                      : pedometry_feed(pedometer, xyz, count));
        OK(pedometry_sleep_observe(pedometer, &sleep, xyz, count, &is_safe));
    }
    CHECK(totals_of(pedometer).elapsed_ms == 40u * taken);
    CHECK(health_of(pedometer) == 0);
    return slept;
}

static void sleeping_loses_no_step_and_no_time(bool in_history, bool is_stamped) {
    start(in_history);
    run_band(false, is_stamped);
    uint32_t awake = steps_of(pedometer);
    NEAR(awake, 200, 4);
    start(in_history);
    uint32_t slept = run_band(true, is_stamped);
    NEAR(slept, 3 * (3000 - 150), 300);
    NEAR(steps_of(pedometer), awake, 2);
}

/* It must take about `wanted` samples to be safe to sleep, while X flips between 0 and `wobble`. */
static void expect_safe_after(uint32_t wanted, int16_t wobble) {
    uint32_t count = 0, is_safe = 0;
    while (!is_safe && count < NEVER) {
        const int16_t xyz[3] = {(int16_t)(count++ % 2 ? wobble : 0), 0, 1000};
        OK(pedometry_sleep_observe(pedometer, &sleep, xyz, 1, &is_safe));
    }
    NEAR(count, wanted, 3);
}

static void stillness_follows_the_scale_the_rate_and_the_steps(void) {
    start(false);
    expect_safe_after(NEVER, 100);
    OK(pedometry_set_scale(pedometer, 2000, 1));
    expect_safe_after(150, 100);
    OK(pedometry_set_rate(pedometer, 2 * RATE));
    expect_safe_after(300, 100);

    start(false);
    expect_safe_after(150, 0);
    walk(pedometer);
    expect_safe_after(150, 0);
}

static void a_sleep_passes_once(void) {
    uint32_t is_safe;
    start(false);
    OK(pedometry_sleep_begin(&sleep, 1000, 2));
    OK(pedometry_sleep_begin(&sleep, 5000, FIFO));
    OK(pedometry_sleep_end(pedometer, &sleep, 11000, FIFO));
    OK(pedometry_sleep_end(pedometer, &sleep, 12000, FIFO));
    OK(pedometry_sleep_begin(&sleep, 12000, 0));
    OK(pedometry_sleep_observe(pedometer, &sleep, NULL, 0, &is_safe));
    OK(pedometry_sleep_end(pedometer, &sleep, 99000, FIFO));
    CHECK(totals_of(pedometer).elapsed_ms == 10000 + 40 * 2 - 40 * FIFO && health_of(pedometer) == 0);
}

static void a_pause_holds_for_single_samples_and_gyroscopes(void) {
    int16_t xyz[3];
    start(false);
    OK(pedometry_set_paused(pedometer, 256));
    OK(pedometry_history_init(&history, 15, 0));
    walk(pedometer);
    for (uint32_t index = 0; walk_sample(index, xyz); index++) {
        OK(pedometry_update_at(pedometer, &stamps, 40 * index, xyz[0], xyz[1], xyz[2]));
    }
    CHECK(steps_of(pedometer) == 0 && totals_of(pedometer).elapsed_ms == 2 * 40 * WALK);

    for (uint32_t is_paused = 0; is_paused <= 1; is_paused++) {
        OK(pedometry_init_gyro(pedometer, RATE));
        if (is_paused) OK(pedometry_set_paused(pedometer, 1));
        for (uint32_t index = 0; walk_sample(index, xyz); index++) {
            const int16_t turn[3] = {0, (int16_t)(40 * xyz[1]), 0};
            OK(pedometry_feed_gyro(pedometer, turn, 1));
        }
        CHECK((steps_of(pedometer) == 0) == is_paused && totals_of(pedometer).elapsed_ms == 40 * WALK);
    }
}

void test_sleep(void) {
    sleeping_loses_no_step_and_no_time(false, false);
    sleeping_loses_no_step_and_no_time(true, true);
    stillness_follows_the_scale_the_rate_and_the_steps();
    a_sleep_passes_once();
    a_pause_holds_for_single_samples_and_gyroscopes();
}
