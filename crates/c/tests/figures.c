/* What a product shows, sends and saves. */
#include "support.h"

static pedometry_t pedometer;

static void pace_and_bluetooth(void) {
    const pedometry_wearer_t wearer = {180, 82, 750, 1100};
    pedometry_pace_t pace;
    uint8_t rsc[PEDOMETRY_RSC_MEASUREMENT_LEN];
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_set_wearer(&pedometer, &wearer));
    OK(pedometry_pace(&pedometer, &pace));
    CHECK(pace.activity == PEDOMETRY_IDLE && pace.cadence_spm == 0);

    feed_part(&pedometer, 0, 750);
    OK(pedometry_pace(&pedometer, &pace));
    CHECK(pace.activity == PEDOMETRY_WALKING && pace.step_length_mm == 750);
    NEAR(pace.cadence_spm, 112, 8);
    CHECK(pace.speed_mm_per_s == 750 * pace.cadence_spm / 60);
    CHECK(totals_of(&pedometer).distance_mm == 750 * steps_of(&pedometer));

    OK(pedometry_rsc_measurement(&pedometer, rsc, sizeof rsc));
    NEAR(rsc[1] + 256u * rsc[2], pace.speed_mm_per_s * 256 / 1000, 1);
    NEAR(2u * rsc[3], pace.cadence_spm, 1);
    NEAR(rsc[6] + 256u * rsc[7], totals_of(&pedometer).distance_mm / 100, 1);
}

static void the_bluetooth_total_outlasts_sessions_until_it_is_set(void) {
    static const uint8_t set_to_300[] = {1, 44, 1, 0, 0}, calibrate[] = {2};
    pedometry_rsc_t service;
    uint8_t rsc[PEDOMETRY_RSC_MEASUREMENT_LEN], answer[PEDOMETRY_RSC_ANSWER_LEN];
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_rsc_init(&service));
    walk(&pedometer);
    const uint64_t walked_dm = totals_of(&pedometer).distance_mm / 100;
    OK(pedometry_roll_over(&pedometer));
    OK(pedometry_roll_over(&pedometer));
    OK(pedometry_rsc_control(&pedometer, &service, calibrate, sizeof calibrate, answer, sizeof answer));
    CHECK(memcmp(answer, "\x10\x02\x02", sizeof answer) == 0);
    OK(pedometry_rsc_notification(&pedometer, &service, rsc, sizeof rsc));
    CHECK(walked_dm > 500 && rsc[6] + 256u * rsc[7] == walked_dm);

    OK(pedometry_rsc_control(&pedometer, &service, set_to_300, sizeof set_to_300, answer, sizeof answer));
    CHECK(memcmp(answer, "\x10\x01\x01", sizeof answer) == 0);
    OK(pedometry_rsc_notification(&pedometer, &service, rsc, sizeof rsc));
    CHECK(rsc[6] + 256u * rsc[7] == 300);
}

static void sessions(void) {
    pedometry_totals_t previous;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    walk(&pedometer);
    pedometry_totals_t before = totals_of(&pedometer);
    OK(pedometry_roll_over(&pedometer));
    OK(pedometry_totals(&pedometer, PEDOMETRY_PREVIOUS, &previous));
    CHECK(memcmp(&previous, &before, sizeof before) == 0 && steps_of(&pedometer) == 0);
}

static void a_calibration_outlasts_a_change_of_weight(void) {
    pedometry_wearer_t wearer;
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_start_calibration(&pedometer));
    walk(&pedometer);
    OK(pedometry_finish_calibration(&pedometer, 100000));
    OK(pedometry_wearer(&pedometer, &wearer));
    CHECK(wearer.height_cm == 172 && wearer.weight_kg == 70 && wearer.walk_step_mm == 0);
    wearer.weight_kg = 75;
    OK(pedometry_set_wearer(&pedometer, &wearer));
    OK(pedometry_roll_over(&pedometer));
    walk(&pedometer);
    NEAR(totals_of(&pedometer).distance_mm, 100000, 2000);
}

static void health(void) {
    const int16_t turn[3] = {2490, 0, 0};
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    feed_part(&pedometer, 0, 100);
    OK(pedometry_update(&pedometer, 0, 0, 0));
    CHECK(health_of(&pedometer) == PEDOMETRY_HEALTH_INVALID);
    OK(pedometry_clear_health(&pedometer));
    OK(pedometry_set_range(&pedometer, 2));
    OK(pedometry_update(&pedometer, 0, 0, 1990));
    CHECK(health_of(&pedometer) == PEDOMETRY_HEALTH_CLIPPING);
    OK(pedometry_clear_health(&pedometer));
    for (int index = 0; index < 300; index++) OK(pedometry_update(&pedometer, 0, 0, 1000));
    CHECK(health_of(&pedometer) == PEDOMETRY_HEALTH_STUCK);

    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_set_scale(&pedometer, 8192, 1));
    walk(&pedometer);
    CHECK(health_of(&pedometer) & PEDOMETRY_HEALTH_IMPLAUSIBLE);

    OK(pedometry_init_gyro(&pedometer, RATE));
    OK(pedometry_set_range(&pedometer, 500));
    OK(pedometry_feed_gyro(&pedometer, turn, 1));
    CHECK(health_of(&pedometer) == 0);
    OK(pedometry_set_range(&pedometer, 250));
    OK(pedometry_feed_gyro(&pedometer, turn, 1));
    CHECK(health_of(&pedometer) == PEDOMETRY_HEALTH_CLIPPING);
}

static void a_snapshot_keeps_the_totals_and_the_wearer(void) {
    const pedometry_wearer_t saved = {150, 45, 600, 900};
    pedometry_wearer_t wearer;
    uint8_t page[128] = {0};
    OK(pedometry_init(&pedometer, PEDOMETRY_WRIST, RATE));
    OK(pedometry_set_wearer(&pedometer, &saved));
    walk(&pedometer);
    pedometry_totals_t before = totals_of(&pedometer);
    OK(pedometry_snapshot(&pedometer, page, sizeof page));

    OK(pedometry_init_gyro(&pedometer, RATE));
    OK(pedometry_restore(&pedometer, page, sizeof page));
    OK(pedometry_wearer(&pedometer, &wearer));
    pedometry_totals_t after = totals_of(&pedometer);
    CHECK(memcmp(&wearer, &saved, sizeof saved) == 0 && memcmp(&after, &before, sizeof after) == 0);
    CHECK(after.run_steps == 0 && after.walk_steps == steps_of(&pedometer) && after.energy_cal > 0);
}

void test_figures(void) {
    pace_and_bluetooth();
    the_bluetooth_total_outlasts_sessions_until_it_is_set();
    sessions();
    a_calibration_outlasts_a_change_of_weight();
    health();
    a_snapshot_keeps_the_totals_and_the_wearer();
}
