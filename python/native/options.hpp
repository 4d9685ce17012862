// Python's keyword arguments as weft's options.
#pragma once

#include <pybind11/pybind11.h>

#include "weft/error.hpp"
#include "weft/export.hpp"
#include "weft/io.hpp"

namespace weft::python {

/// Each raises TypeError for an unknown keyword and InputError for a bad value. None leaves an
/// option as it is.
SolveOptions solve_options(const pybind11::dict& keywords, SolveOptions defaults = {});
ExportRequest export_request(const pybind11::dict& keywords);
ReadOptions read_options(const pybind11::dict& keywords);

/// The value of the keyword `cancel`, or None.
pybind11::object cancel_event(const pybind11::dict& keywords);

template <class Enum>
Enum choice(std::string_view option, const std::string& name) {
  if (const auto value = from_name<Enum>(name)) return *value;
  std::string names;
  for (const std::string_view known : names_of(Enum{})) (names += ", ") += known;
  throw InputError(std::string(option) + " is '" + name + "', but must be one of" +
                   names.substr(1));
}

}  // namespace weft::python
