#pragma once

#include "certificate/certificate.hpp"

namespace surd {

/// The targets as a letf program. If the source has a `main`, the program ends with its value.
std::string emit_letf(Terms& terms, const Certificate& certificate);

/// `f = (a + b * sqrt c) / d`, given the names of the parts of the target's result.
std::string template_equation(Terms& terms, const Theorem& theorem, const std::vector<std::string>& parts);

struct PvsTranslation {
  std::string text;
  std::vector<std::string> names;  ///< One for each of the theory's functions.
};

/// A theory that was read from letf, as the PVS theory `name`. Each function takes only the arguments on
/// which it is defined, so its TCCs hold.
PvsTranslation letf_as_pvs(Terms& terms, const Theory& theory, const std::string& name);

}  // namespace surd
