# The target pedometry::pedometry, for add_subdirectory and FetchContent. See docs/guides/c.md.
cmake_minimum_required(VERSION 3.15...3.25)
project(pedometry LANGUAGES NONE)
add_subdirectory(crates/c)
