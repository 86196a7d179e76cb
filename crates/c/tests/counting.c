/* Every way to feed a pedometer counts the walk. */
#include "support.h"
#include <stdio.h>

static pedometry_t pedometer;

/* Prints a snapshot of the walk, which `check full` holds to be the same on every core. */
static void print_walk(bool is_gyro) {
    int16_t xyz[3];
    uint8_t snapshot[PEDOMETRY_SNAPSHOT_LEN] = {0};
    for (uint32_t index = 0; walk_sample(index, xyz); index++) {
        /* The swing of the arm stands in for that of a shin. */
        const int16_t turn[3] = {0, (int16_t)(40 * xyz[1]), 0};
        OK(is_gyro ? pedometry_feed_gyro(&pedometer, turn, 1) : pedometry_feed(&pedometer, xyz, 1));
    }
    OK(pedometry_snapshot(&pedometer, snapshot, sizeof snapshot));
    for (size_t index = 0; index < sizeof snapshot; index++) printf("%02x", snapshot[index]);
    printf(" %u steps\n", (unsigned)steps_of(&pedometer));
}

static void every_detector(void) {
    pedometry_status_t (*const anywhere[])(pedometry_t *, pedometry_placement_t, uint32_t) = {
        pedometry_init, pedometry_init_midpoint, pedometry_init_peak_window, pedometry_init_walk_run};
    pedometry_status_t (*const on_a_leg[])(pedometry_t *, uint32_t) = {
        pedometry_init_foot_impact, pedometry_init_gyro, pedometry_init_gyro_net};
    for (size_t index = 0; index < COUNT_OF(anywhere); index++) {
        for (uint32_t placement = PEDOMETRY_WRIST; placement <= PEDOMETRY_LEG; placement++) {
            OK(anywhere[index](&pedometer, placement, RATE));
            print_walk(false);
        }
    }
    for (size_t index = 0; index < COUNT_OF(on_a_leg); index++) {
        OK(on_a_leg[index](&pedometer, RATE));
        print_walk(index > 0);
    }
}

/* Fills `xyz` with up to 32 samples from `from` on, and returns how many there were. */
static uint32_t read_fifo(uint32_t from, int16_t *xyz) {
    uint32_t count = 0;
    while (count < 32 && walk_sample(from + count, xyz + 3 * count)) count++;
    return count;
}

static void raw_counts_at_an_odd_address(void) {
    int16_t xyz[3];
    uint16_t buffer[4];
    void *odd = (char *)buffer + 1;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_set_scale(&pedometer, 4000, 1));
    OK(pedometry_feed(&pedometer, NULL, 0));
    for (uint32_t index = 0; walk_sample(index, xyz); index++) {
        for (int axis = 0; axis < 3; axis++) xyz[axis] = (int16_t)(4 * xyz[axis]);
        OK(pedometry_feed(&pedometer, memcpy(odd, xyz, sizeof xyz), 1));
    }
    NEAR(steps_of(&pedometer), 100, 2);
    CHECK(health_of(&pedometer) == 0);
}

static void gaps_and_sleeps_are_time(void) {
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_slept(&pedometer, 250));
    CHECK(totals_of(&pedometer).elapsed_ms == 10000 && health_of(&pedometer) == 0);
    OK(pedometry_gap(&pedometer, PEDOMETRY_GAP_UNKNOWN));
    CHECK(totals_of(&pedometer).elapsed_ms == 10000 && health_of(&pedometer) == PEDOMETRY_HEALTH_GAP);
    feed_part(&pedometer, 0, 500);
    OK(pedometry_gap(&pedometer, 25));
    CHECK(totals_of(&pedometer).elapsed_ms == 31000);
    feed_part(&pedometer, 525, UINT32_MAX);
    NEAR(steps_of(&pedometer), 100, 3);
}

static void a_rate_change_keeps_the_walk(void) {
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    feed_part(&pedometer, 0, 500);
    OK(pedometry_set_rate(&pedometer, RATE / 2));
    for (uint32_t index = 500; index < 1000; index += 2) feed_part(&pedometer, index, index + 1);
    CHECK(totals_of(&pedometer).elapsed_ms == 40000);
    OK(pedometry_set_rate(&pedometer, RATE));
    feed_part(&pedometer, 1000, UINT32_MAX);
    NEAR(steps_of(&pedometer), 100, 2);
}

static void stamped_reads_with_a_silence(void) {
    pedometry_clock_t clock;
    int16_t xyz[3 * 32];
    uint32_t count, from = 0;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_clock_init(&clock, 1000, 32));
    while ((count = read_fifo(from, xyz))) {
        from += count;
        bool is_lost = from == 20 * 32 || from == 21 * 32;
        if (!is_lost) OK(pedometry_feed_at(&pedometer, &clock, 40 * from, xyz, count));
    }
    NEAR(steps_of(&pedometer), 100, 6);
    NEAR(totals_of(&pedometer).elapsed_ms, 40 * from, 200);
    CHECK(health_of(&pedometer) == PEDOMETRY_HEALTH_GAP);

    for (int read = 0; read < 30; read++) OK(pedometry_feed_at(&pedometer, &clock, 40 * from, xyz, 32));
    CHECK(health_of(&pedometer) & PEDOMETRY_HEALTH_STOPPED_CLOCK);
}

/* Feeds the walk with stamps from `start_ms` on, in reads or by the sample. Returns its end. */
static uint32_t stamped_walk(pedometry_t *counter, pedometry_clock_t *clock, uint32_t start_ms, bool in_reads) {
    int16_t xyz[3 * 32];
    uint32_t count, from = 0;
    while ((count = in_reads ? read_fifo(from, xyz) : walk_sample(from, xyz))) {
        from += count;
        uint32_t now_ms = start_ms + 40 * from;
        OK(in_reads ? pedometry_feed_at(counter, clock, now_ms, xyz, count)
                    : pedometry_update_at(counter, clock, now_ms, xyz[0], xyz[1], xyz[2]));
    }
    return start_ms + 40 * from;
}

enum report { WHOLE, IN_PARTS, AT_HALF_RATE, A_SECOND_SHORT, UNTIMED, AS_A_LOSS, REPORTS };

static void report_night(pedometry_t *counter, int how, uint32_t count) {
    if (how == IN_PARTS) {
        OK(pedometry_slept(counter, count / 2));
        OK(pedometry_slept(counter, count / 2));
    } else if (how == AT_HALF_RATE) {
        OK(pedometry_set_rate(counter, RATE / 2));
        OK(pedometry_slept(counter, count / 2));
        OK(pedometry_set_rate(counter, RATE));
    } else if (how == AS_A_LOSS) {
        OK(pedometry_gap(counter, count));
    } else {
        OK(pedometry_slept(counter, how == WHOLE ? count : how == UNTIMED ? 0 : count - 25));
    }
}

static void a_night_that_is_reported_and_stamped_passes_once(bool in_reads, bool in_history) {
    static pedometry_history_t history;
    const uint32_t night_ms = 8u * 3600u * 1000u;
    pedometry_t *counter = &history.pedometer;
    pedometry_clock_t clock;
    for (int how = WHOLE; how < REPORTS; how++) {
        OK(pedometry_init(counter, PEDOMETRY_WRIST, RATE));
        if (in_history) OK(pedometry_history_init(&history, 15, 0));
        OK(pedometry_clock_init(&clock, 1000, 32));
        uint32_t now_ms = stamped_walk(counter, &clock, 0, in_reads);
        report_night(counter, how, night_ms / 40);
        now_ms = stamped_walk(counter, &clock, now_ms + night_ms, in_reads);
        NEAR(totals_of(counter).elapsed_ms, now_ms, 200);
        NEAR(steps_of(counter), 200, 4);
        CHECK(health_of(counter) == (how == AS_A_LOSS ? PEDOMETRY_HEALTH_GAP : 0));

        /* The next silence is not excused by the same report. */
        now_ms = stamped_walk(counter, &clock, now_ms + night_ms, in_reads);
        NEAR(totals_of(counter).elapsed_ms, now_ms, 200);
        CHECK(health_of(counter) == PEDOMETRY_HEALTH_GAP);
    }
}

void test_counting(void) {
    every_detector();
    raw_counts_at_an_odd_address();
    gaps_and_sleeps_are_time();
    a_rate_change_keeps_the_walk();
    stamped_reads_with_a_silence();
    a_night_that_is_reported_and_stamped_passes_once(false, false);
    a_night_that_is_reported_and_stamped_passes_once(true, false);
    a_night_that_is_reported_and_stamped_passes_once(true, true);
}
