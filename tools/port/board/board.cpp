// Runs a sketch on the host, with a model of each sensor's registers on its bus. The sensors feel
// the recording on standard input, which is at 25 Hz. They give it in the range, at the rate and
// in the byte order that the sketch's settings call for.
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "Wire.h"

namespace {

constexpr uint8_t ADXL345 = 0x53, MPU6050 = 0x68;
// The sensors answer only from then on, so a sketch must try again.
constexpr uint32_t POWER_UP_MS = 500;

std::vector<std::array<int, 3>> recording;
std::array<uint8_t, 256> registers;
uint32_t now_ms, started_ms, samples_read;
uint8_t chip, pointer;
bool has_pointer;

// Zero while the sensor sleeps.
double rate_hz() {
    if (chip == ADXL345) {
        return registers[0x2D] & 8 ? 3200.0 / (1 << (15 - (registers[0x2C] & 15))) : 0;
    }
    const bool is_filtered = (registers[0x1A] & 7) % 7 != 0;
    return registers[0x6B] & 0x40 ? 0 : (is_filtered ? 1000.0 : 8000.0) / (1 + registers[0x19]);
}

double counts_per_g() {
    if (chip == ADXL345) return registers[0x31] & 8 ? 256 : 256 >> (registers[0x31] & 3);
    return 16384 >> (registers[0x1C] >> 3 & 3);
}

void load_sample() {
    const auto index = static_cast<size_t>(samples_read++ * 25 / rate_hz());
    if (index >= recording.size()) std::exit(0);
    for (size_t axis = 0; axis < 3; axis++) {
        const long counts = std::lround(recording[index][axis] * counts_per_g() / 1000);
        const size_t first = pointer + 2 * axis, high = chip == ADXL345 ? 1 : 0;
        registers[first + high] = static_cast<uint8_t>(counts >> 8);
        registers[first + 1 - high] = static_cast<uint8_t>(counts);
    }
}

}  // namespace

uint32_t millis() { return now_ms; }
void delay(uint32_t ms) { now_ms += ms; }

void TwoWire::beginTransmission(uint8_t address) {
    chip = address;
    has_pointer = false;
}

void TwoWire::write(uint8_t byte) {
    if (!has_pointer) {
        pointer = byte;
        has_pointer = true;
    } else if (now_ms >= POWER_UP_MS) {
        registers[pointer++] = byte;
        started_ms = now_ms;
    }
}

uint8_t TwoWire::endTransmission(bool) {
    return now_ms >= POWER_UP_MS && (chip == ADXL345 || chip == MPU6050) ? 0 : 2;
}

uint8_t TwoWire::requestFrom(uint8_t address, uint8_t count) {
    const bool is_ready = (now_ms - started_ms) * rate_hz() >= 1000.0 * (samples_read + 1);
    registers[0x30] = is_ready ? 0x80 : 0;
    registers[0x3A] = is_ready ? registers[0x38] & 1 : 0;
    if (pointer == (chip == ADXL345 ? 0x32 : 0x3B)) load_sample();
    return address == chip ? count : 0;
}

int TwoWire::read() { return registers[pointer++]; }

int main() {
    std::array<int, 3> mg{};
    while (std::getchar() > '\n') {}
    while (std::scanf("%d,%d,%d", &mg[0], &mg[1], &mg[2]) == 3) recording.push_back(mg);
    // What matters of both chips' registers at power-up: an identity, 100 Hz, and sleep.
    registers[0x00] = 0xE5;
    registers[0x2C] = 0x0A;
    registers[0x6B] = 0x40;

    setup();
    for (; now_ms < 10000 + 40 * recording.size(); now_ms++) loop();
    std::fputs("the sketch did not read the whole recording\n", stderr);
    return 1;
}
