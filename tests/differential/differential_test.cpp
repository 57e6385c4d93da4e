#include <catch2/catch.hpp>
#include <iostream>

#include "random/generator.hpp"
#include "random/shrink.hpp"
#include "support/provers.hpp"
#include "support/sample.hpp"

// SURD_SEED moves the first seed; SURD_PROGRAMS, SURD_COQ_PROGRAMS and SURD_PVS_PROGRAMS say how many to run.

using namespace surd;

namespace {

constexpr std::size_t kPoints = 24;

/// Even seeds give PVS, and odd ones Coq.
random::Program program_of(unsigned seed) {
  return random::generate(seed, seed % 2 == 0 ? Language::Pvs : Language::Coq);
}

SourcePtr source_of(const random::Program& program, const std::string& name = "sample") {
  return std::make_shared<SourceFile>(random::file_name(program, name), random::source_text(program, name));
}

struct Tally {
  std::size_t defined = 0;
  std::size_t undefined = 0;
};

std::string fault_of(const random::Program& program, unsigned seed, Tally& tally) try {
  test::Sample run(source_of(program));
  for (const Lemma& lemma : run.certificate.lemmas) {
    if (!accepted(run.terms, lemma)) return "a lemma is no instance of " + std::string(rule_name(lemma.rule));
  }
  for (const Theorem& theorem : run.certificate.theorems) {
    if (!theorem.target->body->exact()) return theorem.target->name + " has a root or a quotient";
    if (!theorem.keeps_parameters()) continue;
    for (const random::Point& point : random::generate_points(seed, *theorem.source, kPoints)) {
      bool defined = false;
      std::string fault = test::difference(theorem, program.language, point, &defined);
      ++(defined ? tally.defined : tally.undefined);
      if (!fault.empty()) return fault;
    }
  }
  return "";
} catch (const std::exception& error) {
  return std::string("exception: ") + error.what();
}

ProverJob job_for(unsigned seed, Language prover) {
  return test::Sample(source_of(program_of(seed), "sample" + std::to_string(seed))).job(prover);
}

}  // namespace

TEST_CASE("generated programs and their targets agree under exact evaluation") {
  const unsigned first = test::setting("SURD_SEED", 0);
  const unsigned count = test::setting("SURD_PROGRAMS", 300);
  Tally tally;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const std::string fault = fault_of(program_of(seed), seed, tally);
    if (fault.empty()) continue;
    Tally ignored;
    const random::Program small = random::shrink(program_of(seed), [&](const random::Program& candidate) {
      return fault_of(candidate, seed, ignored).substr(0, 24) == fault.substr(0, 24) ||
             (!fault.starts_with("exception") && fault_of(candidate, seed, ignored).ends_with("value"));
    });
    FAIL_CHECK("seed " << seed << ": " << fault_of(small, seed, ignored) << "\n"
                       << random::source_text(small, "sample"));
  }
  std::cout << count << " programs, compared at " << tally.defined << " points; undefined at "
            << tally.undefined << "\n";
  CHECK(tally.defined > 4 * tally.undefined);
}

TEST_CASE("coqc accepts the output for generated programs") {
  constexpr unsigned kBatch = 20;  // These share one folder, and so one build of the library.
  const unsigned first = test::setting("SURD_SEED", 0);
  const unsigned end = first + test::setting("SURD_COQ_PROGRAMS", 12);
  for (unsigned start = first; start < end; start += kBatch) {
    ProverJob batch;
    for (unsigned seed = start; seed < std::min(end, start + kBatch); ++seed) {
      const ProverJob job = job_for(seed, Language::Coq);
      for (const TextFile& file : job.checked) {
        const auto same = [&](const TextFile& other) { return other.name == file.name; };
        if (std::none_of(batch.checked.begin(), batch.checked.end(), same)) batch.checked.push_back(file);
      }
      batch.lemmas = job.lemmas;
    }
    const ProverReport report = run_coq(batch);
    INFO(report.message);
    CHECK(report.verdict == Verdict::Proved);
  }
}

TEST_CASE("proveit accepts the output for generated programs") {
  if (!test::have_pvs()) return;
  const unsigned first = test::setting("SURD_SEED", 0);
  for (unsigned seed = first; seed < first + test::setting("SURD_PVS_PROGRAMS", 2); ++seed) {
    ProverJob job = job_for(seed, Language::Pvs);
    // The library has a test of its own, and the sources' TCCs have no proofs.
    job.support.insert(job.support.end(), job.checked.begin(), job.checked.end() - 1);
    job.checked.erase(job.checked.begin(), job.checked.end() - 1);
    const ProverReport report = run_pvs(job);
    INFO("seed " << seed << ": " << report.message << "\n"
                 << random::source_text(program_of(seed), "sample"));
    CHECK(report.verdict <= Verdict::Relative);
  }
}
