#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "check/replay.hpp"
#include "core/coq_form.hpp"
#include "core/recursion.hpp"
#include "core/rewrite.hpp"

namespace surd {
namespace {

/// Maps functions that differ only in names, lets and a language's spelling to one function.
class Meanings {
 public:
  Meanings(Terms& terms, Language language) : terms_(terms), pairs_(language == Language::Coq) {}

  const Function* of(const Function* function) {
    if (const auto found = known_.find(function); found != known_.end()) return found->second;
    if (const Function* opaque = opaque_meaning(function)) return known_[function] = opaque;
    Function meaning;
    TermMap done;
    for (Term parameter : function->parameters) {
      done[parameter] = terms_.placeholder(meaning.parameters.size(), type(parameter->type));
      meaning.parameters.push_back(done[parameter]);
    }
    if (!function->has_body())
      return known_[function] = primitives_.try_emplace(function->primitive, function).first->second;
    Term body = Substitution(terms_)(function->body);
    if (function->recursive()) {
      known_[function] = itself(meaning, type(body->type));
      body = unguarded(*function, body);
    }
    meaning.body = normal(body, done);
    // PVS writes out a macro, so a function that only calls one is read back as that one's body.
    if (meaning.body->op == Op::Call && meaning.body->args == meaning.parameters)
      return known_[function] = meaning.body->callee;
    const Function*& one = interned_[{meaning.parameters, meaning.body}];
    if (one == nullptr) one = terms_.define(std::move(meaning));
    return known_[function] = one;
  }

 private:
  /// An opaque function is known by its heading. Its twin calls it under a test for its parameters' types.
  const Function* opaque_meaning(const Function* function) {
    if (function->opaque()) {
      std::vector<Type> types{function->body->type};
      for (Term parameter : function->parameters) types.push_back(parameter->type);
      return opaque_.try_emplace({function->theory, function->name, types}, function).first->second;
    }
    Term body = bare(function->body);
    if (body->op != Op::If || function->theory.find("_steps") == std::string::npos) return nullptr;
    Term call = bare(body->args[1]);
    const bool twin = call->op == Op::Call && call->callee->opaque() &&
                      !call->callee->preconditions.empty() && call->args == function->parameters;
    return twin ? of(call->callee) : nullptr;
  }

  /// What stands for any recursive function of these types inside its own body.
  const Function* itself(Function heading, Type result) {
    heading.body = terms_.placeholder(heading.parameters.size(), result);
    const Function*& one = selves_[{heading.parameters, heading.body}];
    if (one == nullptr) one = terms_.define(std::move(heading));
    return one;
  }

  /// A twin or a predicate takes any real for its counter, and first tests that it is not negative.
  Term unguarded(const Function& function, Term body) {
    const bool twin = function.origin == Origin::User && function.preconditions.empty() && !pairs_;
    const bool guarded = (body->op == Op::If || body->op == Op::And) &&
                         body->args[0] == descends(terms_, counter_of(function));
    return twin && guarded ? body->args[1] : body;
  }

  /// Coq has pairs only, nested to the left, and reals for the values of an enumeration.
  Type type(Type of) {
    if (pairs_ && of->is_enumeration()) return terms_.real();
    if (!pairs_ || !of->is_tuple()) return of;
    Type all = type(of->parts[0]);
    for (std::size_t i = 1; i < of->parts.size(); ++i) all = terms_.tuple_type({all, type(of->parts[i])});
    return all;
  }

  Term normal(Term term, TermMap& done) {
    if (const auto found = done.find(term); found != done.end()) return found->second;
    TermList args;
    for (Term arg : term->args) args.push_back(normal(arg, done));
    return done[term] = respelled(term, std::move(args));
  }

  Term respelled(Term term, TermList args) {
    if (term->op == Op::Call) return terms_.call(of(term->callee), std::move(args));
    if (pairs_ && term->op == Op::Number && !term->type->is_natural()) return terms_.integer(*term->number);
    if (pairs_ && term->op == Op::Tuple) {
      for (std::size_t i = 1; i < args.size(); ++i) args[0] = terms_.make(Op::Tuple, {args[0], args[i]});
      return args[0];
    }
    if (pairs_ && term->op == Op::Project) {
      for (std::size_t i = term->index + 1; i < term->args[0]->type->parts.size(); ++i)
        args[0] = terms_.project(args[0], 0);
      return term->index == 0 ? args[0] : terms_.project(args[0], 1);
    }
    if ((term->op != Op::Equal && term->op != Op::NotEqual) || !args[0]->type->is_bool())
      return terms_.rebuild(term, std::move(args));
    Term equal = args[1]->op == Op::True    ? args[0]
                 : args[1]->op == Op::False ? terms_.make(Op::Not, {args[0]})
                                            : terms_.make(Op::Equal, args);
    return term->op == Op::Equal ? equal : terms_.make(Op::Not, {equal});
  }

  Terms& terms_;
  bool pairs_;
  std::unordered_map<const Function*, const Function*> known_;
  std::map<std::pair<TermList, Term>, const Function*> interned_;
  std::map<std::pair<TermList, Term>, const Function*> selves_;
  std::map<Primitive, const Function*> primitives_;
  std::map<std::tuple<std::string, std::string, std::vector<Type>>, const Function*> opaque_;
};

class OutputChecker {
 public:
  OutputChecker(Terms& terms, const Bundle& bundle, const OutputRecord& output)
      : certificate_(bundle.certificate), output_(output), meanings_(terms, output.language) {
    if (output.files.empty() || output.theorems.size() != certificate_.theorems.size())
      throw Error(Fault::Rejected, {}, bundle.path + ": an output does not list its files and each theorem");
    file_ = bundle.file(output.files.back());
    ReadOptions options = bundle.reading;
    options.whole_file = true;
    options.twins = options.recursion;
    options.own_library = certificate_.source.library;
    options.copies = bundle.folder.empty() ? "." : bundle.folder.string();
    try {
      theory_ = read_theory(terms, file_, options);
    } catch (const Error& error) {
      reject(error);
    }
    if (theory_.language != output.language) fail("is not in the language of its output");
    for (const Function* function : theory_.functions) by_name_.emplace(function->name, function);
  }

  void check() {
    const bool translated = output_.language != certificate_.source.language;
    const bool pvs = output_.language == Language::Pvs;
    for (std::size_t i = 0; i < output_.theorems.size(); ++i) {
      const Theorem& theorem = certificate_.theorems[i];
      const OutputRecord::Names& names = output_.theorems[i];
      if (!pvs && theorem.keeps_parameters() && theorem.source->coq && theorem.source->coq->has_own_types()) {
        require_wrapper(names.target, theorem.target);
      } else {
        require_named(names.target, theorem.target);
      }
      if (theorem.source != nullptr && translated) require_named(names.source, theorem.source);
      if (theorem.source != nullptr && pvs) require_among(names.target + "_total", theorem.target);
    }
    for (const Function* guard : certificate_.guards) require_among(guard->name, guard);
    if (pvs && !translated) check_pvs_source();
  }

 private:
  /// The lemmas speak of the source through its predicates and, if it is partial, its total twins.
  void check_pvs_source() {
    std::unordered_set<const Function*> defined;
    for (const auto& [name, function] : by_name_) {
      if (name.find("_defined") != std::string::npos || name.find("_total") != std::string::npos)
        defined.insert(meanings_.of(function));
    }
    for (const Function* function : source_functions(certificate_)) {
      const Domain* domain = certificate_.definedness.of(function);
      if (domain != nullptr && !defined.contains(meanings_.of(domain->predicate)))
        fail(fmt::format("does not say rightly where {} is defined", function->name));
      if ((domain != nullptr || !function->body->exact()) && !defined.contains(meanings_.of(function)))
        fail(fmt::format("does not have a total twin of {}", function->name));
    }
  }

  [[noreturn]] static void reject(const Error& error) {
    throw Error(error.fault() == Fault::Limit ? Fault::Limit : Fault::Rejected, error.where(), error.what());
  }

  [[noreturn]] static void reject_definition(const Function& read) {
    throw Error(Fault::Rejected, read.location,
                fmt::format("{}, or a function that it calls, is not as the certificate has it", read.name));
  }

  [[noreturn]] void fail(const std::string& why) const {
    throw Error(Fault::Rejected, {}, fmt::format("{} {}", file_->path(), why));
  }

  /// The dag forgets a let that nothing uses, so a root could hide in one. The twin of an opaque function
  /// does not hide the roots in its arguments, so with such a call only the comparison of texts finds that
  /// let.
  bool agrees(const Function* read, const Function* expected) {
    if (meanings_.of(read) != meanings_.of(expected)) return false;
    if (read->body->exact() == expected->body->exact()) return true;
    const std::vector<const Function*> callees = reachable({expected});
    return std::any_of(callees.begin(), callees.end(), [](const Function* one) { return one->opaque(); });
  }

  void require_defined(const std::string& name) const {
    for (const Unreadable& entry : theory_.unreadable) {
      if (entry.name == name) reject(entry.error);
    }
    if (!by_name_.contains(name)) fail("does not define " + name);
  }

  /// On the source's own types, a target is its plain form between conversions, which have no root.
  void require_wrapper(const std::string& name, const Function* expected) {
    require_defined(name);
    const Function* wrapper = by_name_.find(name)->second;
    const auto is_plain = [&](const Function* callee) { return agrees(callee, expected); };
    if (!wrapper->body->exact() || std::none_of(wrapper->callees.begin(), wrapper->callees.end(), is_plain))
      reject_definition(*wrapper);
  }

  void require_named(const std::string& name, const Function* expected) {
    require_defined(name);
    const auto [first, last] = by_name_.equal_range(name);
    for (auto one = first; one != last; ++one) {
      if (!agrees(one->second, expected)) reject_definition(*one->second);
    }
  }

  /// A name that clashes has a suffix.
  void require_among(const std::string& stem, const Function* expected) {
    for (auto one = by_name_.lower_bound(stem); one != by_name_.end() && one->first.starts_with(stem);
         ++one) {
      if (agrees(one->second, expected)) return;
    }
    fail(fmt::format("does not define {} as the certificate has it", stem));
  }

  const Certificate& certificate_;
  const OutputRecord& output_;
  Meanings meanings_;
  SourcePtr file_;
  Theory theory_;
  std::multimap<std::string, const Function*> by_name_;
};

}  // namespace

void replay_output(Terms& terms, const Bundle& bundle, const OutputRecord& output) {
  OutputChecker(terms, bundle, output).check();
}

}  // namespace surd
