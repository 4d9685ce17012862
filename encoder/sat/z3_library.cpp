#include "encoder/sat/z3_library.hpp"

#include <dlfcn.h>

#include <string>

#include "weft/error.hpp"

namespace weft {
namespace {

template <class Function>
void find_z3_function(void* handle, const char* name, Function& function) {
  function = reinterpret_cast<Function>(dlsym(handle, name));
  if (function != nullptr) return;
  throw InputError(std::string("the installed Z3 is too old: it lacks ") + name);
}

void* open_z3() {
  // A wheel is linked with its own copy, whose file has another name.
  if (dlsym(RTLD_DEFAULT, "Z3_mk_context") != nullptr) return RTLD_DEFAULT;
  void* handle = dlopen("libz3.so.4", RTLD_LAZY);
  const std::string cause = handle == nullptr ? dlerror() : "";
  if (cause.find("failed to map") != std::string::npos) throw std::bad_alloc();
  if (handle == nullptr) handle = dlopen("libz3.so", RTLD_LAZY);
  if (handle == nullptr) {
    throw InputError("the backend z3 needs Z3's library, libz3.so (Debian package libz3-4): " +
                     cause);
  }
  return handle;
}

Z3Library load_z3() {
  void* const handle = open_z3();
  Z3Library library;
#define WEFT_Z3_FIND(name) find_z3_function(handle, "Z3_" #name, library.name);
  WEFT_Z3_FUNCTIONS(WEFT_Z3_FIND)
#undef WEFT_Z3_FIND
  return library;
}

}  // namespace

const Z3Library& z3_library() {
  static const Z3Library library = load_z3();
  return library;
}

}  // namespace weft
