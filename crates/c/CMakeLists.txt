# Defines pedometry::pedometry. It builds what `build` does, whose comments give the reasons.
cmake_minimum_required(VERSION 3.15...3.25)
project(pedometry_c LANGUAGES NONE)

set(PEDOMETRY_RUST_TARGET "" CACHE STRING
    "Rust's name for the target, or `host`. If empty, it is read from the compiler and its flags.")

# A project may have C++ alone.
if(CMAKE_CXX_COMPILER_LOADED AND NOT CMAKE_C_COMPILER_LOADED)
  set(language CXX)
else()
  enable_language(C)
  set(language C)
endif()

# Asks the compiler which core and float ABI its flags select.
function(pedometry_detect_target result)
  string(TOUPPER "${CMAKE_BUILD_TYPE}" config)
  get_directory_property(options COMPILE_OPTIONS)
  string(GENEX_STRIP "${options}" options)
  string(REPLACE ";" " " options "${options}")
  string(REPLACE "SHELL:" "" options "${options}")
  separate_arguments(flags NATIVE_COMMAND "${CMAKE_${language}_COMPILER_ARG1}
      ${CMAKE_${language}_FLAGS} ${CMAKE_${language}_FLAGS_${config}} ${options}")
  if(CMAKE_${language}_COMPILER_TARGET)
    list(APPEND flags "--target=${CMAKE_${language}_COMPILER_TARGET}")
  endif()
  file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/empty.h" "")
  execute_process(COMMAND "${CMAKE_${language}_COMPILER}" ${flags} -w -dM -E empty.h
      WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}" OUTPUT_VARIABLE macros ERROR_QUIET)

  if(macros MATCHES "__ARM_ARCH_6S?M__")
    set(target thumbv6m-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_7M__")
    set(target thumbv7m-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_7EM__")
    set(target thumbv7em-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_8M_BASE__")
    set(target thumbv8m.base-none-eabi)
  elseif(macros MATCHES "__ARM_ARCH_8(_1)?M_MAIN__")
    set(target thumbv8m.main-none-eabi)
  elseif(NOT CMAKE_CROSSCOMPILING)
    set(target host)
  else()
    message(FATAL_ERROR "pedometry: CMAKE_${language}_FLAGS names no Cortex-M core. Add -mcpu "
        "there, or set PEDOMETRY_RUST_TARGET: thumbv6m-none-eabi for Cortex-M0, or "
        "thumbv7em-none-eabihf for Cortex-M4F with -mfloat-abi=hard.")
  endif()
  if(target MATCHES "^thumb" AND macros MATCHES "__ARM_PCS_VFP")
    string(APPEND target hf)
  endif()
  set(${result} ${target} PARENT_SCOPE)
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

set(emitted "${target_dir}/${target}/firmware/pedometry.o")
if(target STREQUAL "host")
  set(emitted "${target_dir}/firmware/pedometry.o")
  set(cargo "${PEDOMETRY_CARGO}" rustc)
elseif(CMAKE_HOST_UNIX)
  # It falls back on Debian's compiler. An IDE's PATH may not have cargo.
  get_filename_component(tools "${PEDOMETRY_CARGO}" DIRECTORY)
  set(cargo "${CMAKE_COMMAND}" -E env "PATH=${tools}:$ENV{PATH}"
      "${CMAKE_CURRENT_SOURCE_DIR}/../../tools/cortex-m" ${target} rustc)
else()
  set(cargo "${PEDOMETRY_CARGO}" rustc --target ${target})
endif()

set(object "${CMAKE_CURRENT_BINARY_DIR}/pedometry${CMAKE_${language}_OUTPUT_EXTENSION}")
set(copy "${CMAKE_COMMAND}" -E copy)
if(target MATCHES "^thumb" AND CMAKE_OBJCOPY)
  set(copy "${CMAKE_OBJCOPY}" --remove-section .note.GNU-stack)
endif()

# Cargo knows what is stale, so it always runs. An unchanged object causes no new link.
add_custom_target(pedometry_cargo
    COMMAND ${cargo} --locked --lib --profile firmware --target-dir "${target_dir}"
        -- -C panic=abort --emit "obj=${emitted}"
    COMMAND ${copy} "${emitted}" "${object}.new"
    COMMAND "${CMAKE_COMMAND}" -E copy_if_different "${object}.new" "${object}"
    BYPRODUCTS "${object}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    USES_TERMINAL VERBATIM)

add_library(pedometry STATIC "${object}")
add_library(pedometry::pedometry ALIAS pedometry)
add_dependencies(pedometry pedometry_cargo)
set_target_properties(pedometry PROPERTIES LINKER_LANGUAGE ${language})
target_include_directories(pedometry INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include")
# Without this, firmware would hold every detector.
if(target MATCHES "-none-" AND CMAKE_${language}_COMPILER_ID MATCHES "^(GNU|Clang)$")
  target_link_options(pedometry INTERFACE LINKER:--gc-sections)
endif()
