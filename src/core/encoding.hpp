#pragma once

#include <string>
#include <string_view>

#include "core/diagnostic.hpp"

namespace surd {

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// "UTF-16LE", "UTF-32BE" and so on, told by a byte-order mark or by the zeros at its start. Empty
/// for an encoding in which ASCII takes one byte.
std::string_view wide_encoding(std::string_view bytes);

/// The offset of the first byte that is not part of a UTF-8 character, or npos.
std::size_t first_outside_utf8(std::string_view bytes);

/// Whether lines end in a carriage return alone. A stray one in a file with line feeds does not count: no
/// prover ends a comment there.
bool has_only_returns(std::string_view text);

/// A file whose text is UTF-8 without a byte-order mark or a final Ctrl-Z, with a line feed at the end of
/// each line and a blank for each form feed. A byte outside UTF-8 is read as Latin-1. Throws a located input
/// error on broken UTF-16 or UTF-32.
SourcePtr decode_source(std::string path, std::string bytes);

}  // namespace surd
