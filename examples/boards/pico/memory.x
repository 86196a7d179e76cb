MEMORY {
    BOOT2 : ORIGIN = 0x10000000, LENGTH = 256
    /* The last 16K hold the count: see `SAVES` in src/main.rs. */
    FLASH : ORIGIN = 0x10000100, LENGTH = 2048K - 256 - 16K
    RAM   : ORIGIN = 0x20000000, LENGTH = 256K
}
