#pragma once

#include <cstdlib>

/// Compiles a function for wider vector units too, and chooses when the program starts, so the
/// build stays portable. No multiply-add is fused, so all versions give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && __GNUC__ >= 12 && !defined(__clang__) &&          \
  !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#define DLF_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "avx2", "default"), flatten))
#else
#define DLF_VECTORISED
#endif

/// A condition that seldom holds, so that its branch is kept out of a hot loop.
#ifdef __GNUC__
#define DLF_RARELY(condition) __builtin_expect(condition, 0)
#else
#define DLF_RARELY(condition) (condition)
#endif
