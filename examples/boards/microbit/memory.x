MEMORY {
    /* The last 16K hold the count: see `SAVES` in src/main.rs. */
    FLASH : ORIGIN = 0x00000000, LENGTH = 512K - 16K
    RAM   : ORIGIN = 0x20000000, LENGTH = 128K
}
