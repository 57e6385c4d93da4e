#pragma once

#include <catch2/catch.hpp>
#include <string>

#include "check/provers.hpp"
#include "core/rewrite.hpp"
#include "emitters/emit.hpp"
#include "random/points.hpp"
#include "read/read.hpp"
#include "support/equivalence.hpp"
#include "support/replaced.hpp"
#include "transform/measure.hpp"
#include "transform/transform.hpp"

namespace surd::test {

inline SourcePtr pvs_source(const std::string& declarations, const std::string& name = "sample") {
  return std::make_shared<SourceFile>(name + ".pvs", name + " : THEORY\nBEGIN\nIMPORTING reals@sqrt\n" +
                                                         declarations + "\nEND " + name + "\n");
}

inline SourcePtr coq_source(const std::string& definitions) {
  return std::make_shared<SourceFile>(
      "sample.v", "From Coq Require Import Reals.\nOpen Scope R_scope.\n" + definitions + "\n");
}

inline SourcePtr project_file(const std::string& path) {
  return load_source(std::string(SURD_SOURCE_DIR) + "/" + path);
}

/// A theory, transformed.
class Sample {
 public:
  /// Without `only`, all definitions are asked for.
  explicit Sample(const SourcePtr& file, const std::vector<std::string>& only = {},
                  const Limits& limits = {}) {
    const Theory theory = read_theory(terms, file, {{}, limits});
    if (!theory.unreadable.empty()) throw Error(theory.unreadable.front().error);
    std::vector<const Function*> wanted = only.empty() ? theory.functions : std::vector<const Function*>();
    for (const std::string& name : only) wanted.push_back(theory.find(name));
    certificate = transform(terms, theory, wanted, limits);
  }

  /// The theorems about a source function, or about operators for "".
  std::vector<Index> versions(const std::string& name) const {
    std::vector<Index> found;
    for (Index i = 0; i < certificate.theorems.size(); ++i) {
      const Function* source = certificate.theorems[i].source;
      if ((source == nullptr ? "" : source->name) == name) found.push_back(i);
    }
    return found;
  }

  /// The version with the function's own parameters.
  const Theorem& own(const std::string& name) const {
    for (const Index i : versions(name)) {
      if (certificate.theorems[i].keeps_parameters()) return certificate.theorems[i];
    }
    throw std::invalid_argument("no version of " + name);
  }

  Measures cost(const std::string& name) const {
    return measure(certificate).at(&own(name) - certificate.theorems.data());
  }

  /// The most that any comparison operator has of one measure.
  std::uint64_t most(std::uint64_t Measures::*what) const {
    const std::vector<Measures> all = measure(certificate);
    std::uint64_t highest = 0;
    for (const Index i : versions("")) highest = std::max(highest, all[i].*what);
    return highest;
  }

  /// Requires that no target has a root or a quotient, and that each agrees with its source at many points.
  void require_equivalent(std::size_t points = 60) const {
    std::size_t compared = 0;
    for (const Theorem& theorem : certificate.theorems) {
      REQUIRE(theorem.target->body->exact());
      if (!theorem.keeps_parameters()) continue;
      for (const random::Point& point : random::generate_points(1, *theorem.source, points)) {
        bool defined = false;
        REQUIRE(difference(theorem, certificate.source.language, point, &defined).empty());
        compared += defined ? 1 : 0;
      }
    }
    REQUIRE(compared > 0);
  }

  Emission emit(Language language) { return emit_in(language, terms, certificate); }

  ProverJob job(Language prover) {
    const Emission emission = emit(prover);
    return prover_job(emission.record, emission.files, certificate.source.files);
  }

  Terms terms;
  Certificate certificate;
};

}  // namespace surd::test
