#pragma once

#include <functional>

#include "certificate/certificate.hpp"
#include "emitters/common/names.hpp"

namespace surd {

using FunctionNames = std::unordered_map<const Function*, std::string>;

/// Names the source's functions. In their own language they keep their names, with the theory in front unless
/// `is_clear` says that the bare name means the function. In the other language they get fresh ones.
void name_sources(const Theory& source, bool native, const std::vector<const Function*>& functions,
                  const std::function<bool(const Function&)>& is_clear, Names& names, FunctionNames& into);

/// Names the targets and the guards. A version with its source's own parameters has first claim on `f_e`.
void name_generated(const Certificate& certificate, Names& names, FunctionNames& into);

/// Whether any test is in the stacked form.
bool uses_stack(const Certificate& certificate);

/// Whether a step unfolds its theorem's subject or target, not a small function that it calls.
bool unfolds_own(const Theorem& theorem, const Step& step);

/// The functions that other steps unfold, in the order of their first use.
std::vector<const Function*> unfolded_helpers(const Certificate& certificate);

/// The subterms of a lemma that have an operator, each after its own subterms.
TermList subterms(const Lemma& lemma, Op op);

}  // namespace surd
