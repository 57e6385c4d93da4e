#include "cli/c_output.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/c_promises.hpp"
#include "emitters/c/emit.hpp"
#include "fixed/domains.hpp"
#include "transform/transform.hpp"

namespace surd {
namespace {

constexpr std::size_t kUsualStack = std::size_t{1} << 20U;

/// The domains test values that the certificate has dealt with, under whatever limits the user chose.
Limits domain_limits() {
  Limits limits;
  limits.coefficients *= 16;
  limits.versions *= 16;
  return limits;
}

Certificate transform_domains(fixed::Domains& domains, const std::vector<const Function*>& predicates) {
  Theory theory;
  std::copy_if(predicates.begin(), predicates.end(), std::back_inserter(theory.functions),
               [](const Function* predicate) { return predicate != nullptr && !predicate->body->exact(); });
  return transform(domains.terms(), theory, theory.functions, domain_limits());
}

/// Gives an error of `work` the place and the name of a function.
template <class Work>
void about(const Function* function, Work work) {
  try {
    work();
  } catch (const Error& error) {
    throw Error(error.fault(), function->location,
                fmt::format("cannot write {} in C: {}", function->name, error.what()));
  }
}

void require_stack(std::uint64_t needed, std::uint64_t most) {
  if (needed <= most) return;
  throw Error(
      Fault::Limit, {},
      fmt::format(
          "it needs {} bytes of stack, and --max-stack is {}; --range, --smallest and --fixed lower the need",
          needed, most));
}

PlainOutput c_record(const Theory& source, const std::vector<const Function*>& wanted,
                     const COptions& options) {
  PlainOutput record{"c", {}};
  const auto add = [&](const char* flag, const std::string& value) {
    record.options.insert(record.options.end(), {flag, value});
  };
  if (wanted != source.functions) {
    for (const Function* function : wanted) add("--only", fixed::full_name(*function));
  }
  for (const std::string& word : options.ranges) add("--range", word);
  for (const std::string& word : options.smallest) add("--smallest", word);
  for (const std::string& word : options.formats) add("--fixed", word);
  return record;
}

std::string c_summary(const std::vector<c::Facts>& functions) {
  std::size_t width = std::string_view("C function").size();
  for (const c::Facts& facts : functions) width = std::max(width, facts.names.function.size());
  std::string text = "The step to C is tested and not proved.\n";
  const auto row = [&](const auto& name, const auto& stack, const auto& bits) {
    text += fmt::format("{:<{}}  {:>14}  {:>15}\n", name, width, stack, bits);
  };
  row("C function", "bytes of stack", "bits of integer");
  for (const c::Facts& facts : functions) row(facts.names.function, facts.stack, facts.widest);
  if (std::any_of(functions.begin(), functions.end(),
                  [](const c::Facts& facts) { return facts.stack > kUsualStack; }))
    text += "A thread may have less stack than that. --range, --smallest and --fixed lower the need.\n";
  return text;
}

}  // namespace

COutput c_output(Terms& /*terms*/, const Certificate& certificate, const std::vector<const Function*>& wanted,
                 const COptions& options) {
  const std::vector<std::vector<fixed::Promise>> promises = input_promises(wanted, options);
  fixed::Domains domains;
  std::vector<const Function*> predicates(wanted.size());
  for (std::size_t i = 0; i < wanted.size() && certificate.source.language == Language::Pvs; ++i)
    predicates[i] = domains.predicate(wanted[i]);
  const Certificate domain_certificate = transform_domains(domains, predicates);
  fixed::Catalogue catalogue;
  catalogue.integer_test = domains.integer_test();
  catalogue.add(certificate);
  catalogue.add(domain_certificate);

  COutput output{c_record(certificate.source, wanted, options), {}, {}, {}};
  c::Emitter emitter(certificate.source);
  // The last functions tend to be the largest, and calls can double the size from each to the next.
  for (std::size_t i = wanted.size(); i-- > 0;)
    about(wanted[i], [&] { fixed::require_small(wanted[i], catalogue); });
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    about(wanted[i], [&] {
      output.functions.push_back(
          emitter.add(fixed::plan_routine(wanted[i], predicates[i], promises[i], catalogue)));
      require_stack(output.functions.back().stack, options.max_stack);
    });
  }
  output.files = emitter.files();
  for (const TextFile& file : output.files) output.record.files.push_back(file.name);
  output.summary = c_summary(output.functions);
  return output;
}

COutput recorded_c_output(Terms& terms, const Certificate& certificate, const PlainOutput& record) {
  COptions options;
  std::vector<std::string> only;
  const std::map<std::string, std::vector<std::string>*> lists{{"--only", &only},
                                                               {"--range", &options.ranges},
                                                               {"--smallest", &options.smallest},
                                                               {"--fixed", &options.formats}};
  for (std::size_t i = 0; i < record.options.size(); i += 2) {
    const auto list = lists.find(record.options[i]);
    if (list == lists.end() || i + 1 == record.options.size())
      throw Error(Fault::Rejected, {}, "the certificate has a bad option for C: " + record.options[i]);
    list->second->push_back(record.options[i + 1]);
  }
  fixed::Catalogue catalogue;
  catalogue.add(certificate);
  std::vector<const Function*> wanted;
  for (const Function* function : certificate.source.functions) {
    if (!only.empty() && std::find(only.begin(), only.end(), fixed::full_name(*function)) == only.end())
      continue;
    if (!function->body->exact() && !catalogue.own.contains(function))
      throw Error(Fault::Rejected, function->location,
                  "the certificate has C, but no theorem, for " + function->name);
    wanted.push_back(function);
  }
  return c_output(terms, certificate, wanted, options);
}

}  // namespace surd
