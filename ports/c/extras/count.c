/* Counts the steps in a recording, on a desktop: count RECORDING.csv RATE PLACEMENT
 *
 * The recording has columns named ax_mg, ay_mg and az_mg, in any order and among any others. A row
 * without a number in each is a lost sample. */
#include <math.h>
#include <pedometry_rhythm.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* What may surround a cell: spaces, quotes, and a byte order mark. */
#define PADDING " \t\r\n\"\xef\xbb\xbf"

static void fail(const char *what, const char *why) {
    fprintf(stderr, "count: %s: %s\n", what, why);
    exit(1);
}

static const rhythm_placement_t *placement_named(const char *name) {
    if (strcmp(name, "wrist") == 0) return RHYTHM_WRIST;
    if (strcmp(name, "body") == 0) return RHYTHM_BODY;
    if (strcmp(name, "leg") == 0) return RHYTHM_LEG;
    return NULL;
}

/* Zero unless it is a plausible number of hertz. */
static uint32_t millihertz_of(const char *text) {
    char *end;
    const double hz = strtod(text, &end);
    return *end == '\0' && hz > 0 && hz < 1e6 ? (uint32_t)(1000 * hz + 0.5) : 0;
}

/* The start of a cell's text, or null if the row is too short. */
static const char *cell_of(const char *row, int column) {
    for (; column > 0; column--) {
        row = strchr(row, ',');
        if (!row) return NULL;
        row++;
    }
    return row + strspn(row, PADDING);
}

static bool ends_cell(const char *text) {
    text += strspn(text, PADDING);
    return *text == ',' || *text == '\0';
}

static bool read_header(const char *row, int columns[3]) {
    static const char *const names[3] = {"ax_mg", "ay_mg", "az_mg"};
    for (int axis = 0; axis < 3; axis++) {
        for (columns[axis] = 0;; columns[axis]++) {
            const char *cell = cell_of(row, columns[axis]);
            if (!cell) return false;
            if (strncmp(cell, names[axis], 5) == 0 && ends_cell(cell + 5)) break;
        }
    }
    return true;
}

static bool read_sample(const char *row, const int columns[3], int16_t mg[3]) {
    for (int axis = 0; axis < 3; axis++) {
        const char *cell = cell_of(row, columns[axis]);
        char *end;
        if (!cell) return false;
        double value = strtod(cell, &end);
        if (end == cell || !ends_cell(end) || !isfinite(value)) return false;
        value = value < INT16_MIN ? INT16_MIN : value > INT16_MAX ? INT16_MAX : value;
        mg[axis] = (int16_t)(value < 0 ? value - 0.5 : value + 0.5);
    }
    return true;
}

int main(int argc, char **argv) {
    static char row[1 << 16];
    rhythm_t counter;
    if (argc != 4) fail("usage", "ports/c/run RECORDING.csv RATE wrist|body|leg");
    const char *path = argv[1];
    const rhythm_placement_t *placement = placement_named(argv[3]);
    if (!placement) fail(argv[3], "the placement must be wrist, body or leg");
    if (rhythm_init(&counter, placement, millihertz_of(argv[2])) != RHYTHM_OK) {
        fail(argv[2], "the rate must be from 10 to 400 Hz");
    }
    FILE *file = fopen(path, "r");
    if (!file) fail(path, "cannot open it");

    int columns[3] = {0};
    bool has_header = false;
    unsigned long samples = 0, lost = 0;
    while (fgets(row, sizeof row, file)) {
        int16_t mg[3];
        if (!has_header) {
            has_header = read_header(row, columns);
        } else if (read_sample(row, columns, mg)) {
            rhythm_update(&counter, mg[0], mg[1], mg[2]);
            samples++;
        } else if (row[strspn(row, PADDING)] != '\0') {
            rhythm_gap(&counter, 1);
            lost++;
        }
    }
    if (ferror(file)) fail(path, "cannot read it");
    fclose(file);
    if (!has_header) fail(path, "no line names the columns ax_mg, ay_mg and az_mg");
    if (samples == 0) fail(path, "it has no samples");
    if (lost > 0) fprintf(stderr, "count: %s: rows taken for lost samples: %lu\n", path, lost);

    rhythm_flush(&counter);
    printf("%lu\n", (unsigned long)rhythm_steps(&counter));
    return 0;
}
