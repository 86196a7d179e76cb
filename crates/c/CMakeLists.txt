# Defines pedometry::pedometry. It builds what `build` does, whose comments give the reasons.
cmake_minimum_required(VERSION 3.15...3.25)
project(pedometry_c LANGUAGES NONE)

set(PEDOMETRY_RUST_TARGET "" CACHE STRING
    "Rust's name for the target, or `host`. If empty, it is read from the compiler and its flags.")
option(PEDOMETRY_RUST_RUNTIME
    "Bring Rust's own memcpy, memset and arithmetic, for a toolchain that lacks them." OFF)

# A project may have C++ alone.
if(CMAKE_CXX_COMPILER_LOADED AND NOT CMAKE_C_COMPILER_LOADED)
  set(language CXX)
else()
  enable_language(C)
  set(language C)
endif()

# Asks the compiler which core and float ABI its flags select. It goes through try_compile, so that
# CMake puts the flags together as it will for the firmware, generator expressions and all.
function(pedometry_detect_target result)
  get_directory_property(options COMPILE_OPTIONS)
  # try_compile cannot see the project's targets.
  string(REGEX REPLACE "\\$<TARGET_PROPERTY:[^<>]*>" "" options "${options}")
  if(options MATCHES "\\$<TARGET_")
    string(GENEX_STRIP "${options}" options)
  endif()
  # Zephyr keeps the core's flags apart.
  list(APPEND options ${TOOLCHAIN_C_FLAGS})
  add_library(pedometry_options INTERFACE IMPORTED)
  set_property(TARGET pedometry_options PROPERTY INTERFACE_COMPILE_OPTIONS "${options}")

  set(probe "${CMAKE_CURRENT_BINARY_DIR}/target.c")
  if(language STREQUAL "CXX")
    string(APPEND probe pp)
  endif()
  configure_file(target.in "${probe}" COPYONLY)
  set(CMAKE_TRY_COMPILE_CONFIGURATION "${CMAKE_BUILD_TYPE}")
  try_compile(pedometry_probe "${CMAKE_CURRENT_BINARY_DIR}" "${probe}"
      LINK_LIBRARIES pedometry_options OUTPUT_VARIABLE output)
  unset(pedometry_probe CACHE)

  set(by_hand "set PEDOMETRY_RUST_TARGET to Rust's name for the core, which docs/guides/c.md lists.")
  if(output MATCHES "pedometry_target=([a-z0-9.]+-[a-z-]+)")
    set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
  elseif(NOT CMAKE_CROSSCOMPILING)
    set(${result} host PARENT_SCOPE)
  elseif(output MATCHES "pedometry_refusal=\\(([^)]*)\\)")
    message(FATAL_ERROR "pedometry: ${CMAKE_MATCH_1}.")
  elseif(output MATCHES "pedometry_target=unknown")
    message(FATAL_ERROR "pedometry: the compiler's flags name no Cortex-M or 32-bit RISC-V core. "
        "Add -mcpu, or -march and -mabi, to CMAKE_${language}_FLAGS, or ${by_hand}")
  else()
    message(FATAL_ERROR "pedometry: the compiler could not be asked for its core. Mend what it "
        "says below, or ${by_hand}\n${output}")
  endif()
endfunction()

set(target "${PEDOMETRY_RUST_TARGET}")
if(NOT target)
  pedometry_detect_target(target)
endif()
message(STATUS "pedometry: building for ${target}")

find_program(PEDOMETRY_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" NO_CMAKE_FIND_ROOT_PATH)
if(NOT PEDOMETRY_CARGO)
  message(FATAL_ERROR "pedometry: no cargo. Install Rust: https://rustup.rs")
endif()

set(target_dir "${CMAKE_CURRENT_BINARY_DIR}/cargo")
if(IS_ABSOLUTE "$ENV{CARGO_TARGET_DIR}")
  file(TO_CMAKE_PATH "$ENV{CARGO_TARGET_DIR}" target_dir)
endif()

set(built "${target_dir}/${target}/firmware")
if(target STREQUAL "host")
  set(built "${target_dir}/firmware")
  set(cargo "${PEDOMETRY_CARGO}" rustc)
elseif(CMAKE_HOST_UNIX)
  # It falls back on Debian's compiler. An IDE's PATH may not have cargo.
  get_filename_component(tools "${PEDOMETRY_CARGO}" DIRECTORY)
  set(cargo "${CMAKE_COMMAND}" -E env "PATH=${tools}:$ENV{PATH}"
      "${CMAKE_CURRENT_SOURCE_DIR}/../../tools/cortex-m" ${target} rustc)
else()
  set(cargo "${PEDOMETRY_CARGO}" rustc --target ${target})
endif()

set(copy "${CMAKE_COMMAND}" -E copy)
if(PEDOMETRY_RUST_RUNTIME)
  set(original "${built}/libpedometry_c.a")
  set(code "${CMAKE_CURRENT_BINARY_DIR}/libpedometry_c.a")
  add_library(pedometry INTERFACE)
  target_link_libraries(pedometry INTERFACE "${code}")
else()
  set(original "${built}/pedometry.o")
  set(code "${CMAKE_CURRENT_BINARY_DIR}/pedometry${CMAKE_${language}_OUTPUT_EXTENSION}")
  add_library(pedometry STATIC "${code}")
  set_target_properties(pedometry PROPERTIES LINKER_LANGUAGE ${language})
endif()
if(target MATCHES "^thumb" AND CMAKE_OBJCOPY)
  set(copy "${CMAKE_OBJCOPY}" --remove-section .note.GNU-stack)
endif()

# Cargo knows what is stale, so it always runs. Unchanged code causes no new link.
add_custom_target(pedometry_cargo
    COMMAND ${cargo} --locked --lib --profile firmware --target-dir "${target_dir}"
        -- -C panic=abort --emit "obj=${built}/pedometry.o"
    COMMAND ${copy} "${original}" "${code}.new"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${code}.new" "${code}"
    BYPRODUCTS "${code}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)

add_library(pedometry::pedometry ALIAS pedometry)
add_dependencies(pedometry pedometry_cargo)
target_include_directories(pedometry INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
# Without this, firmware would hold every detector.
if(target MATCHES "-none-" AND CMAKE_${language}_COMPILER_ID MATCHES "^(GNU|Clang)$")
  target_link_options(pedometry INTERFACE LINKER:--gc-sections)
endif()
