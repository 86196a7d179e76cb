// As much of Arduino as the sketches use, for the host. board.cpp is behind it.
#pragma once
#include <cstdint>
#include <iostream>

#define F(text) (text)

inline uint16_t word(uint8_t high, uint8_t low) { return static_cast<uint16_t>(high << 8 | low); }
uint32_t millis();
void delay(uint32_t ms);
void setup();
void loop();

inline struct HardwareSerial {
    static void begin(long) {}
    template <typename T> static void print(T value) { std::cout << value; }
    template <typename T> static void println(T value) { std::cout << value << "\r\n"; }
} Serial;

inline struct TwoWire {
    static void begin() {}
    static void beginTransmission(uint8_t address);
    static void write(uint8_t byte);
    static uint8_t endTransmission(bool stop = true);
    static uint8_t requestFrom(uint8_t address, uint8_t count);
    static int read();
} Wire;
