#pragma once

#include "emitters/pvs/syntax.hpp"

namespace surd::pvs_output {

/// Whether this is a helper whose heading PVS cannot take. With a root in a side condition, PVS normalises
/// its subtypes again at each use of a parameter, for minutes or more. On a WITH over quotients, it ends in a
/// Lisp error.
bool has_base_types(const Theorem& theorem);

/// Whether this target, on the source's own parameters, has a body too large for the proofs of its TCCs. It
/// keeps its subtypes and calls its twin, so that PVS asks for the theorem and nothing else.
bool wraps_its_twin(const Theorem& theorem);

/// The target's parameters in brackets, with the source's subtypes and the side conditions of their template.
/// This names the parameters, so it comes before any other use of the printer.
std::string typed_binders(PvsPrinter& printer, Terms& terms, const Vocabulary& vocabulary,
                          const Theorem& theorem);

/// The target's result type: the side conditions of its template, and that the template's value is the
/// source's.
std::string result_type(PvsPrinter& printer, Terms& terms, const Theorem& theorem);

}  // namespace surd::pvs_output
