#pragma once

#include "check/bundle.hpp"
#include "core/file.hpp"
#include "read/format.hpp"

namespace surd {

// SMT-LIB, Yices and letf: outputs of one file, which hold the targets but no proofs.

inline bool is_text_format(Format format) {
  return is_script(format) || format == Format::Letf;
}

/// `script` is what the certificate's source was read from, if that is a script.
TextFile text_output(Terms& terms, const Certificate& certificate, const Script* script, Format format);

/// Writes an output again from a certificate that has been replayed. Throws Fault::Rejected unless the file
/// says the same. False if the output is of another kind.
bool confirm_text_output(Terms& terms, const Bundle& bundle, const PlainOutput& output);

/// A line that says what became of a script.
std::string script_summary(const Script& script);

}  // namespace surd
