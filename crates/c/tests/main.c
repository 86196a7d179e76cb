#include "support.h"
#include <stdio.h>

static unsigned checks, failures;

void check(bool holds, const char *text, const char *file, int line) {
    checks++;
    if (holds) return;
    failures++;
    printf("%s:%d: failed: %s\n", file, line, text);
}

void check_status(pedometry_status_t wanted, pedometry_status_t got, const char *file, int line) {
    check(got == wanted, pedometry_status_name(got), file, line);
}

void feed_part(pedometry_t *pedometer, uint32_t from, uint32_t to) {
    int16_t xyz[3];
    for (uint32_t index = from; index < to && walk_sample(index, xyz); index++) {
        OK(pedometry_update(pedometer, xyz[0], xyz[1], xyz[2]));
    }
}

void walk(pedometry_t *pedometer) {
    feed_part(pedometer, 0, UINT32_MAX);
    OK(pedometry_flush(pedometer));
}

uint32_t steps_of(const pedometry_t *pedometer) {
    uint32_t steps = UINT32_MAX;
    OK(pedometry_steps(pedometer, &steps));
    return steps;
}

uint32_t health_of(const pedometry_t *pedometer) {
    uint32_t flags = UINT32_MAX;
    OK(pedometry_health(pedometer, &flags));
    return flags;
}

pedometry_totals_t totals_of(const pedometry_t *pedometer) {
    pedometry_totals_t totals = {0};
    OK(pedometry_totals(pedometer, PEDOMETRY_CURRENT, &totals));
    return totals;
}

int main(void) {
    test_counting();
    test_sleep();
    test_figures();
    test_history();
    test_refusals();
    printf("%u of %u checks failed\n", failures, checks);
    return failures != 0;
}
