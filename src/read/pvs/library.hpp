#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/term.hpp"

namespace surd::pvs {

// What the reader knows without reading a file: PVS theories that it elaborates like the user's.

constexpr std::string_view kNasaLibrary = "reals";

/// The part of the prelude that the subset needs. It is visible everywhere.
SourcePtr prelude_source();
/// NASALib's sq, sign and sqrt, and surd's rule theories. Each comes after those that it imports.
SourcePtr libraries_source();
/// What follows IMPORTING for one of those.
std::string import_path(std::string_view theory);

/// The operator of the core that a name of these theories stands for.
std::optional<Op> primitive(std::string_view name);

/// Any theory of PVS's whole prelude, which a file may import although that adds nothing.
bool is_prelude_theory(std::string_view name);

/// A type or a value of the prelude that definitions use, whether or not surd knows its meaning.
bool is_prelude_name(std::string_view name);

/// A library that is installed with PVS itself, and so is not on PVS_LIBRARY_PATH.
bool comes_with_pvs(std::string_view library);

}  // namespace surd::pvs
