#pragma once

#include <iosfwd>

#include "certificate/format.hpp"
#include "check/provers.hpp"
#include "cli/cli.hpp"

namespace surd {

/// For each transformed definition: its roots, sign tests, highest degree and size.
void print_measures(std::ostream& out, const Certificate& certificate, const OutputRecord& output);

/// A line for each test that depends on an opaque value.
void print_inexact_tests(std::ostream& out, const Certificate& certificate);

/// What the lemmas of an output assume of the source.
void print_basis(std::ostream& out, const Certificate& certificate, const OutputRecord& output);

/// A line for each formula, then what they rest on. Returns the exit code that the report stands for.
Status print_verdicts(Streams streams, Language language, const ProverReport& report);

/// A refutation outweighs anything undecided.
Status worse(Status a, Status b);

}  // namespace surd
