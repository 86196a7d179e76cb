/* Every way to feed a pedometer counts as Rust does. */
#include "support.h"

static pedometry_t pedometer;
static uint8_t rust[PEDOMETRY_SNAPSHOT_LEN];

static pedometry_status_t set_up(uint32_t detector, pedometry_placement_t placement) {
    switch (detector) {
    case RHYTHM: return pedometry_init(&pedometer, placement, RATE);
    case MIDPOINT: return pedometry_init_midpoint(&pedometer, placement, RATE);
    case PEAK_WINDOW: return pedometry_init_peak_window(&pedometer, placement, RATE);
    case WALK_RUN: return pedometry_init_walk_run(&pedometer, placement, RATE);
    case FOOT_IMPACT: return pedometry_init_foot_impact(&pedometer, RATE);
    case GYRO: return pedometry_init_gyro(&pedometer, RATE);
    default: return pedometry_init_gyro_net(&pedometer, RATE);
    }
}

/* Fills `xyz` with up to `most` samples from `from` on, and returns how many there were. */
static uint32_t read_fifo(uint32_t placement, bool is_gyro, uint32_t from, int16_t *xyz, uint32_t most) {
    uint32_t count = 0;
    while (count < most && twin_sample(placement, from + count, is_gyro, xyz + 3 * count)) count++;
    return count;
}

static void every_detector_in_batches_of_every_size(void) {
    for (uint32_t detector = RHYTHM; detector <= GYRO_NET; detector++) {
        uint32_t placement = detector < FOOT_IMPACT ? PEDOMETRY_WRIST : PEDOMETRY_LEG;
        for (; placement <= PEDOMETRY_LEG; placement++) {
            bool is_gyro = detector >= GYRO;
            int16_t xyz[3 * 40];
            uint32_t count, from = 0, most = 0;
            OK(set_up(detector, placement));
            while ((count = read_fifo(placement, is_gyro, from, xyz, most++ % 40 + 1))) {
                OK((is_gyro ? pedometry_feed_gyro : pedometry_feed)(&pedometer, xyz, count));
                from += count;
            }
            OK(pedometry_flush(&pedometer));
            twin_count(detector, placement, rust);
            CHECK(has_snapshot(&pedometer, rust));
            CHECK(steps_of(&pedometer) > 50);
        }
    }
}

static void instances_are_apart_and_may_move(void) {
    pedometry_t still, moved;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_init_midpoint(&still, PEDOMETRY_BODY, 50000));
    for (uint32_t index = 0; index < 500; index++) {
        feed_part(&pedometer, index, index + 1);
        OK(pedometry_update(&still, 0, 0, 1000));
    }
    moved = pedometer;
    memset(&pedometer, 0xAA, sizeof pedometer);
    feed_part(&moved, 500, UINT32_MAX);
    OK(pedometry_flush(&moved));
    twin_count(RHYTHM, PEDOMETRY_WRIST, rust);
    CHECK(has_snapshot(&moved, rust));
    CHECK(steps_of(&still) == 0);
}

static void raw_counts_at_an_odd_address(void) {
    int16_t xyz[3];
    uint16_t buffer[4];
    void *odd = (char *)buffer + 1;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_set_scale(&pedometer, 4000, 1));
    OK(pedometry_feed(&pedometer, NULL, 0));
    for (uint32_t index = 0; twin_sample(PEDOMETRY_WRIST, index, false, xyz); index++) {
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

static void stamped_samples(void) {
    pedometry_clock_t clock;
    int16_t xyz[3];
    uint32_t rate = 1;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_clock_init(&clock, 1000, 16));
    OK(pedometry_clock_rate(&clock, &rate));
    CHECK(rate == 0);
    for (uint32_t index = 0; twin_sample(PEDOMETRY_WRIST, index, false, xyz); index++) {
        OK(pedometry_update_at(&pedometer, &clock, index * 62 & 0xFFFF, xyz[0], xyz[1], xyz[2]));
    }
    twin_count_stamped(62, rust);
    CHECK(has_snapshot(&pedometer, rust));
    CHECK(health_of(&pedometer) & PEDOMETRY_HEALTH_WRONG_RATE);
    OK(pedometry_clock_rate(&clock, &rate));
    NEAR(rate, 1000000 / 62, 50);
}

static void stamped_reads_with_a_silence(void) {
    pedometry_clock_t clock;
    int16_t xyz[3 * 32];
    uint32_t count, from = 0;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_clock_init(&clock, 1000, 32));
    while ((count = read_fifo(PEDOMETRY_WRIST, false, from, xyz, 32))) {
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

void test_counting(void) {
    every_detector_in_batches_of_every_size();
    instances_are_apart_and_may_move();
    raw_counts_at_an_odd_address();
    gaps_and_sleeps_are_time();
    a_rate_change_keeps_the_walk();
    stamped_samples();
    stamped_reads_with_a_silence();
}
