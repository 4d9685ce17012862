#include "cli/allocator.hpp"

#ifdef WEFT_MIMALLOC
#include <mimalloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <new>

// mimalloc's own operator aborts when memory runs out, because its library is built as C.
void* operator new(std::size_t size) {
  if (void* const block = mi_malloc(size)) return block;
  throw std::bad_alloc();
}
void* operator new[](std::size_t size) { return operator new(size); }
void operator delete(void* block) noexcept { mi_free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { mi_free(block); }
void operator delete[](void* block) noexcept { mi_free(block); }
void operator delete[](void* block, std::size_t /*size*/) noexcept { mi_free(block); }

namespace {

/// Versions of mimalloc differ in their options. As a template, this sets those that there are.
template <class Option>
void keep_large_pages() {
  if constexpr (requires { Option::mi_option_large_os_pages; }) {
    mi_option_enable(Option::mi_option_large_os_pages);
  }
  if constexpr (requires { Option::mi_option_allow_decommit; }) {
    mi_option_disable(Option::mi_option_allow_decommit);
  }
  if constexpr (requires { Option::mi_option_purge_delay; }) {
    constexpr long kNever = -1;
    mi_option_set(Option::mi_option_purge_delay, kNever);
  }
}

}  // namespace
#endif

namespace weft::cli {

void tune_allocator() {
#ifdef WEFT_MIMALLOC
  keep_large_pages<mi_option_t>();
  // The first segment was mapped before this program could choose. The call is only advice.
  constexpr std::size_t kSegment = std::size_t{32} << 20;
  auto* const block = static_cast<char*>(mi_malloc(1));
  madvise(block - reinterpret_cast<std::uintptr_t>(block) % kSegment, kSegment, MADV_HUGEPAGE);
  mi_free(block);
#endif
}

}  // namespace weft::cli
