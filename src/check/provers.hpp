#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "certificate/format.hpp"
#include "core/file.hpp"

namespace surd {

/// In the order of how bad they are.
enum class Verdict {
  Proved,
  Relative,   ///< Proved, but from something that is not: PVS's "proved - incomplete".
  Undecided,  ///< The prover is missing, ran out of time, or did not get this far.
  Failed,
};

struct FormulaVerdict {
  std::string name;
  Verdict verdict;
};

struct ProverReport {
  Verdict verdict = Verdict::Proved;
  std::vector<FormulaVerdict> formulas;  ///< Those of the transformed theory.
  std::vector<std::string> rests_on;     ///< Coq: the axioms. PVS: the unproved formulas of the other files.
  std::string message;                   ///< Why it failed or is undecided.
};

struct ProverJob {
  Language language = Language::Coq;
  std::vector<TextFile> checked;  ///< In order; the last one holds the transformed definitions.
  std::vector<TextFile> support;
  std::vector<std::string> lemmas;        ///< These must be among its formulas.
  std::vector<std::string> library_path;  ///< If not empty, the folders that hold PVS libraries.
  std::chrono::seconds time_limit{600};
};

/// The job for an output's files and the sources that they import. PVS gets the sources' saved proofs too.
ProverJob prover_job(const OutputRecord& record, const std::vector<TextFile>& files,
                     const std::vector<SourcePtr>& sources);

ProverReport run_prover(const ProverJob& job);

/// Runs coqc in a fresh folder. Any axiom but those of the real numbers is a failure.
ProverReport run_coq(const ProverJob& job);

/// Runs proveit in a fresh folder, and reads its summaries.
ProverReport run_pvs(const ProverJob& job);

}  // namespace surd
