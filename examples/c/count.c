/* Counts the steps in a recording from a wrist: count RECORDING.csv RATE */
#include <math.h>
#include <pedometry.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static pedometry_t pedometer;

static void fail(const char *what, const char *why) {
    fprintf(stderr, "count: %s: %s\n", what, why);
    exit(1);
}

/* Reads the first three cells of a row. Returns 0 unless each is a number. */
static int parse(const char *row, int16_t mg[3]) {
    for (int axis = 0; axis < 3; axis++) {
        char *end;
        double value = strtod(row, &end);
        if (end == row || !isfinite(value)) return 0;
        end += strspn(end, " \t\r\n");
        if (*end != ',' && (*end != '\0' || axis < 2)) return 0;
        mg[axis] = (int16_t)lround(fmax(INT16_MIN, fmin(value, INT16_MAX)));
        row = end + 1;
    }
    return 1;
}

int main(int argc, char **argv) {
    char row[4096], *end;
    if (argc != 3) fail("usage", "count RECORDING.csv RATE");

    double hz = strtod(argv[2], &end);
    uint32_t millihertz = *end == '\0' && hz > 0 && hz < 1e6 ? (uint32_t)lround(1000 * hz) : 0;
    if (pedometry_init(&pedometer, PEDOMETRY_WRIST, millihertz) != PEDOMETRY_OK) {
        fail(argv[2], "the rate must be from 10 to 400 Hz");
    }

    FILE *file = fopen(argv[1], "r");
    if (!file) fail(argv[1], "cannot open it");
    const char *columns = fgets(row, sizeof row, file) ? strstr(row, "ax_mg,ay_mg,az_mg") : NULL;
    if (!columns || strchr(row, ',') < columns) {
        fail(argv[1], "the header must start with ax_mg,ay_mg,az_mg");
    }

    while (fgets(row, sizeof row, file)) {
        int16_t mg[3];
        if (parse(row, mg)) {
            pedometry_update(&pedometer, mg[0], mg[1], mg[2]);
        } else if (row[strspn(row, " \t\r\n")] != '\0') {
            pedometry_gap(&pedometer, 1);
        }
    }
    if (ferror(file)) fail(argv[1], "cannot read it");
    fclose(file);
    pedometry_flush(&pedometer);

    uint32_t steps, health;
    pedometry_steps(&pedometer, &steps);
    pedometry_health(&pedometer, &health);
    if (health) fprintf(stderr, "count: health flags 0x%lx: see pedometry.h\n", (unsigned long)health);
    printf("%lu\n", (unsigned long)steps);
    return 0;
}
