/* Hints to the compiler for the core's innermost loops. None changes what the code does. */
#ifndef MO5KIT_EMU_CORE_HINTS_H
#define MO5KIT_EMU_CORE_HINTS_H

/* Under AddressSanitizer, forced inlining would only make the build slow. */
#if defined(__SANITIZE_ADDRESS__)
#define HINTS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define HINTS_SANITIZED
#endif
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(HINTS_SANITIZED)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NEVER_INLINE __attribute__((noinline))
#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define ALWAYS_INLINE inline
#define NEVER_INLINE
#define LIKELY(condition) (condition)
#define UNLIKELY(condition) (condition)
#endif

#endif
