// Runs the commands of one file.
#include <fmt/core.h>

#include <algorithm>

#include "read/coq/blocks.hpp"
#include "read/coq/definition.hpp"
#include "read/coq/inductive.hpp"
#include "read/coq/project.hpp"
#include "read/coq/proofs.hpp"
#include "read/coq/require.hpp"
#include "read/coq/resolver.hpp"

namespace surd::coq {
namespace {

using Reach = Blocks::Reach;

/// Whether the command lets terms leave out arguments or change their types.
bool bends_terms(const Sentence& sentence) {
  const auto opens = [](const Token& token) { return token.is_any({"{", "["}); };
  return sentence[0].is_any({"Coercion", "Identity"}) ||
         (sentence[0].is("Set") && sentence[1].is("Implicit")) ||
         (sentence[0].is("Arguments") && std::any_of(sentence.tokens.begin(), sentence.tokens.end(), opens));
}

bool has_fixpoint(const SourcePtr& file) {
  if (file->text().find("Fixpoint") == std::string::npos) return false;
  const Lexicon lexicon;
  try {
    Splitter splitter(file, lexicon);
    while (const std::optional<Sentence> sentence = splitter.next()) {
      if ((*sentence)[0].is("Fixpoint")) return true;
    }
  } catch (const Error&) {
    return true;  // It needs its notations to be split.
  }
  return false;
}

class FileReader {
 public:
  FileReader(Project& project, const SourcePtr& file, Module& module)
      : project_(project),
        session_(project.session),
        file_(file),
        module_(module),
        blocks_(file, module, project.store, project.session),
        source_{file, &blocks_.visible()},
        proofs_(file) {}

  void read() {
    session_.naturals = session_.naturals || (session_.recursion && has_fixpoint(file_));
    Splitter splitter(file_, module_.lexicon);
    while (const std::optional<Sentence> sentence = splitter.next()) {
      if (sentence->undone) continue;
      const Command command = command_of(*sentence);
      proofs_.follow(*sentence, command);
      if (command != Command::Unknown) run(*sentence, command);
    }
    proofs_.finish();
    blocks_.finish();
  }

 private:
  void run(const Sentence& sentence, Command command) {
    add_notations(sentence, command);
    if (bends_terms(sentence)) blocks_.be_lenient();
    switch (command) {
      case Command::Definition:
      case Command::Recursive:
      case Command::Let: define(sentence, command); break;
      case Command::Scope: set_scope(sentence); break;
      case Command::ScopeUse: use_scope(sentence); break;
      case Command::Require: run_require(project_, blocks_, module_.lexicon, file_, sentence); break;
      case Command::Import: run_import(session_, blocks_, file_, sentence); break;
      case Command::Section: remember(blocks_.begin_section(sentence)); break;
      case Command::Module: remember(blocks_.begin_module(sentence)); break;
      case Command::End: blocks_.end(sentence); break;
      default: declare(sentence, command); break;
    }
  }

  void remember(std::string_view name) { project_.theory.declared.emplace(name); }

  Reach reach_of(const Sentence& sentence, Command command) const {
    const bool passing =
        command == Command::Variable || command == Command::Let || command == Command::Notation;
    if (passing && blocks_.in_section()) return Reach::Section;
    return sentence.local || command == Command::Let ? Reach::Local : Reach::Global;
  }

  void declare(const Sentence& sentence, Command command) {
    const Reach reach = reach_of(sentence, command);
    const std::vector<std::string_view> names = declared_names(sentence, command);
    for (const std::string_view name : names) remember(name);
    if (command == Command::Tactic) return;  // A tactic is not a term.
    Declared declared;
    for (const std::string_view name : names)
      declared.emplace_back(name, Opaque{sentence[0].text, place(file_, name)});
    if (command == Command::Inductive) {
      for (const std::string& name : implied_names(sentence)) {
        remember(name);
        declared.emplace_back(name, Opaque{sentence[0].text, place(file_, sentence[1].text)});
      }
      // Its own names are in sight inside it.
      for (const auto& [name, entity] : declared) blocks_.declare(name, entity, reach);
    }
    if (const Declared read = names.empty() ? Declared() : meanings(sentence, command, names.front());
        !read.empty())
      declared = read;
    for (const auto& [name, entity] : declared) blocks_.declare(name, entity, reach);
  }

  /// What a declaration other than a definition means to surd; nothing if it is Opaque.
  Declared meanings(const Sentence& sentence, Command command, std::string_view name) {
    if (command == Command::Variable && blocks_.in_section())
      return read_assumptions(session_, source_, sentence);
    if (!blocks_.sealed().empty()) return {};
    try {
      if (command == Command::Inductive) return read_inductive(session_, source_, blocks_.home(), sentence);
      if (command == Command::Statement && may_be_decider(sentence))
        return {{std::string(name), read_decider(session_, source_, blocks_.home(), sentence)}};
      if (command != Command::Notation) return {};
      std::vector<std::string_view> variables;
      for (std::size_t i = 2; sentence[i].is_word(); ++i) variables.push_back(sentence[i].text);
      return {{std::string(name), macro(sentence, std::move(variables))}};
    } catch (const Error&) {
      return {};
    }
  }

  const Macro* macro(const Sentence& sentence, std::vector<std::string_view> variables) {
    Macro& made = session_.macros.emplace_back();
    read_macro(made, source_, sentence, std::move(variables), session_.limits);
    return &made;
  }

  void add_notations(const Sentence& sentence, Command command) {
    for (const NotationText& notation : notations_of(sentence, command)) {
      module_.lexicon.learn(notation.terminals);
      if (command != Command::Notation || !only_prints(sentence)) add_notation(sentence, command, notation);
      for (const std::string_view keyword : notation.terminals) {
        if (!is_identifier(keyword) || keyword == "_") continue;
        remember(keyword);
        // The keyword that starts a notation hides any name that is spelt like it.
        if (notation.key.starts_with(keyword))
          blocks_.declare(keyword, Opaque{"notation", place(file_, keyword)},
                          reach_of(sentence, Command::Notation));
      }
    }
  }

  void add_notation(const Sentence& sentence, Command command, const NotationText& notation) {
    const bool reserved = sentence[0].is("Reserved");
    Entity meaning = Opaque{"notation", place(file_, notation.quoted)};
    try {
      // A "where" clause gives a meaning to a notation that was reserved.
      if (command == Command::Notation) {
        if (std::optional<GrammarRule> rule = read_rule(source_, sentence, notation))
          blocks_.add_rule(&session_.rules.emplace_back(std::move(*rule)), sentence.local);
        if (!reserved) meaning = macro(sentence, notation.variables);
      }
    } catch (const Error&) {
      blocks_.be_lenient();
    }
    if (!reserved) blocks_.declare_notation(notation, meaning, sentence.local);
  }

  void define(const Sentence& sentence, Command command) {
    const std::vector<std::string_view> names = declared_names(sentence, command);
    if (names.empty() && !sentence[0].is("Equations")) {
      fail(file_, sentence[1].text, fmt::format("expected a name after '{}'", sentence[0].text));
    }
    const Reach reach = reach_of(sentence, command);
    for (const std::string_view name : names) {
      if (has_body(sentence)) blocks_.claim(name);  // A proof may be aborted and its name used again.
      const Entity entity = meaning(sentence, command, name);
      remember(name);
      blocks_.declare(name, entity, reach);
      if (project_.is_input(file_) && reach != Reach::Section) list(name, entity);
    }
  }

  void list(std::string_view name, const Entity& entity) {
    const Location where = place(file_, name);
    const auto skip = [&](const Error& error) {
      project_.theory.unreadable.push_back({blocks_.home().name(name).path, error, where});
    };
    if (const auto* error = std::get_if<Error>(&entity)) skip(*error);
    const auto* callable = std::get_if<Callable>(&entity);
    if (callable != nullptr && !callable->inlined) project_.theory.functions.push_back(callable->function);
    if (callable != nullptr && callable->inlined)
      skip(Error::unsupported(where,
                              fmt::format("'{}' is a decider: surd reads it where it is tested", name)));
  }

  Entity meaning(const Sentence& sentence, Command command, std::string_view name) {
    const auto refusal = [&](const std::string& what) {
      return Error::unsupported(place(file_, name), outside(fmt::format("'{}' is {}, which", name, what)));
    };
    const bool plain = sentence[0].is("Fixpoint") && declared_names(sentence, command).size() == 1;
    if (plain && !session_.naturals) {
      const Error error = refusal("recursive");
      return Error::unsupported(
          error.where(),
          fmt::format("{}, except in surd eval and with Coq as the only output", error.what()));
    }
    if ((command == Command::Recursive && !plain) || !sentence[1].is(name)) return refusal("recursive");
    if (const std::string block = blocks_.sealed(); !block.empty())
      return refusal(fmt::format("inside {}, a functor or a Module with a signature", block));
    try {
      if (plain && may_be_decider(sentence)) return refusal("a recursive decider");
      if (may_be_decider(sentence)) return read_decider(session_, source_, blocks_.home(), sentence);
      if (sentence.program) return refusal("a Program definition");
      if (!has_body(sentence)) return refusal("defined by a proof");
      return read_definition(session_, source_, blocks_.home(), sentence,
                             reach_of(sentence, command) == Reach::Section);
    } catch (const Error& error) {
      return error;
    }
  }

  void set_scope(const Sentence& sentence) {
    if (!sentence[1].is("Scope") || !sentence[2].is_word() || sentence.tokens.size() != 4) {
      fail(file_, sentence[1].text, fmt::format("expected '{} Scope', one name and '.'", sentence[0].text));
    }
    blocks_.set_scope(sentence[2].text, sentence[0].is("Open"), sentence.local);
  }

  /// "Delimit Scope s with key" or "Bind Scope s with types".
  void use_scope(const Sentence& sentence) {
    for (std::size_t i = 4; sentence[3].is("with") && sentence[i].is_word(); ++i) {
      if (sentence[0].is("Delimit")) {
        session_.scope_keys.insert_or_assign(std::string(sentence[i].text), sentence[2].text);
        continue;
      }
      const std::optional<Entity> entity =
          Resolver(session_).find({Expr::Kind::Name, 1, sentence[i].text, {}, {}, &source_});
      if (const auto* type = held<TypeName>(entity)) *type->scope = sentence[2].text;
    }
  }

  Project& project_;
  Session& session_;
  const SourcePtr& file_;
  Module& module_;
  Blocks blocks_;
  Source source_;
  Proofs proofs_;
};

}  // namespace

void read_file(Project& project, const SourcePtr& file, Module& module) {
  FileReader(project, file, module).read();
}

}  // namespace surd::coq
