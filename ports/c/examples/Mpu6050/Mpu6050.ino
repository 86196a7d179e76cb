// Counts steps from an MPU-6050 on I2C. A GY-521 board has one.
//
// At 115200 baud it prints a line for each sample, which ends with the steps and the cadence.
// Saved to a file, those lines are a log that pedometry-replay reads.
#include <Wire.h>
#include <pedometry_rhythm.h>

const uint8_t SENSOR = 0x68;  // 0x69 if the AD0 pin is high
const uint8_t SMPLRT_DIV = 0x19, CONFIG = 0x1A, ACCEL_CONFIG = 0x1C, INT_ENABLE = 0x38;
const uint8_t INT_STATUS = 0x3A, ACCEL_XOUT_H = 0x3B, PWR_MGMT_1 = 0x6B;
const uint8_t DATA_READY = 0x01;
const uint32_t SAMPLE_MS = 40;

rhythm_t counter;

bool writeRegister(uint8_t address, uint8_t value) {
  Wire.beginTransmission(SENSOR);
  Wire.write(address);
  Wire.write(value);
  return Wire.endTransmission() == 0;
}

bool readRegisters(uint8_t address, uint8_t *bytes, uint8_t count) {
  Wire.beginTransmission(SENSOR);
  Wire.write(address);
  if (Wire.endTransmission(false) != 0 || Wire.requestFrom(SENSOR, count) != count) return false;
  for (uint8_t i = 0; i < count; i++) bytes[i] = (uint8_t)Wire.read();
  return true;
}

bool startSensor() {
  return writeRegister(PWR_MGMT_1, 0x01)       // wake, on the gyroscope's clock
         && writeRegister(CONFIG, 0x05)        // low-pass at 10 Hz, on samples at 1 kHz
         && writeRegister(SMPLRT_DIV, 39)      // 1 kHz / 40 = 25 Hz
         && writeRegister(ACCEL_CONFIG, 0x10)  // up to 8 g, at 4096 counts a g
         && writeRegister(INT_ENABLE, DATA_READY);
}

// Returns false if there is no new sample.
bool readSample(int16_t mg[3]) {
  static uint32_t lastMs = millis();
  uint8_t status, bytes[6];
  if (!readRegisters(INT_STATUS, &status, 1) || !(status & DATA_READY)) return false;
  if (!readRegisters(ACCEL_XOUT_H, bytes, 6)) return false;
  for (int axis = 0; axis < 3; axis++) {
    const int16_t counts = (int16_t)word(bytes[2 * axis], bytes[2 * axis + 1]);
    mg[axis] = (int16_t)(counts * 1000L / 4096);
  }

  // The sensor keeps only its newest sample, so a slow loop() or a failed read loses some.
  const uint32_t nowMs = millis(), periods = (nowMs - lastMs) / SAMPLE_MS;
  if (periods > 1) rhythm_gap(&counter, periods - 1);
  lastMs = nowMs;
  return true;
}

void setup() {
  Serial.begin(115200);
  Wire.begin();
  while (!startSensor()) {
    Serial.println(F("No MPU-6050 answers. Check its wires and its address."));
    delay(1000);
  }
  rhythm_init(&counter, RHYTHM_WRIST, 25000);  // or RHYTHM_BODY, or RHYTHM_LEG; 25 Hz
  Serial.println(F("time_ms,ax_mg,ay_mg,az_mg,counted,per_minute"));
}

void loop() {
  int16_t mg[3];
  if (!readSample(mg)) return;
  rhythm_update(&counter, mg[0], mg[1], mg[2]);

  Serial.print(millis());
  for (int axis = 0; axis < 3; axis++) {
    Serial.print(',');
    Serial.print(mg[axis]);
  }
  Serial.print(',');
  Serial.print(rhythm_steps(&counter));
  Serial.print(',');
  Serial.println(rhythm_cadence(&counter));
}
