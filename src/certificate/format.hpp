#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "certificate/certificate.hpp"

namespace surd {

/// Where a certificate's theorems are in the files for one prover.
struct OutputRecord {
  /// The names of a theorem's target, of its source (empty for an operator) and of its lemma.
  struct Names {
    std::string target;
    std::string source;
    std::string lemma;
  };

  Language language = Language::Pvs;
  std::vector<std::string>
      files;  ///< In the order of checking; the last one holds the transformed definitions.
  std::vector<Names> theorems;
};

/// An output that no prover checks, and that replay does not read.
struct PlainOutput {
  std::string language;
  std::vector<std::string> files;
  std::vector<std::string> options{};  ///< The words of the command line that shaped it.
};

std::string_view language_name(Language language);
/// The name of an operator in a term of the JSON form.
std::string_view operator_name(Op op);
std::string_view role_name(Template::Role role);

/// All source functions that a certificate can name, in an order that depends on the source alone.
std::vector<const Function*> nameable_functions(const Theory& source);

std::string to_json(const Certificate& certificate, const std::vector<OutputRecord>& outputs,
                    const std::vector<PlainOutput>& plain = {});

}  // namespace surd
