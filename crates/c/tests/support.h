/* What the tests share. They run on the host and on each emulated core. */
#include "walk.h"
#include <pedometry.h>
#include <string.h>

#define RATE 25000
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

#define CHECK(holds) check(holds, #holds, __FILE__, __LINE__)
#define GIVES(status, call) check_status(status, call, __FILE__, __LINE__)
#define OK(call) GIVES(PEDOMETRY_OK, call)
#define NEAR(value, wanted, within) \
    CHECK((value) + (within) >= (wanted) && (value) <= (wanted) + (within))

void check(bool holds, const char *text, const char *file, int line);
void check_status(pedometry_status_t wanted, pedometry_status_t got, const char *file, int line);

/* Feeds samples `from` up to `to` of the walk, one at a time. */
void feed_part(pedometry_t *pedometer, uint32_t from, uint32_t to);
/* Feeds the whole walk, and flushes. */
void walk(pedometry_t *pedometer);
uint32_t steps_of(const pedometry_t *pedometer);
uint32_t health_of(const pedometry_t *pedometer);
pedometry_totals_t totals_of(const pedometry_t *pedometer);

void test_counting(void);
void test_sleep(void);
void test_figures(void);
void test_history(void);
void test_refusals(void);
