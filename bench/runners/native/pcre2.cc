// The runner for PCRE2, always with its JIT compiler.

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include <memory>

#include "runner.h"

class Pcre2 {
 public:
  static std::string version() {
    char text[64];
    pcre2_config(PCRE2_CONFIG_VERSION, text);
    return std::string(Text(text).substr(0, Text(text).find(' '))) + " with JIT";
  }

  explicit Pcre2(const Workload& w) : utf8_(w.unicode) {
    const std::string& pattern = w.only_pattern();
    uint32_t options = w.ignore_case ? PCRE2_CASELESS : 0;
    if (w.unicode) options |= PCRE2_UTF | PCRE2_UCP | PCRE2_MATCH_INVALID_UTF;
    int error;
    PCRE2_SIZE offset;
    code_.reset(pcre2_compile(units(pattern), pattern.size(), options, &error, &offset, nullptr));
    if (!code_) fail(error);
    if ((error = pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE))) fail(error);
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
    slots_ = pcre2_get_ovector_pointer(data_.get());
  }

  bool match(Text text) { return find(text, 0).has_value(); }

  size_t count(Text text) {
    return sum(text, [](Span) { return 1; });
  }

  size_t span_bytes(Text text) {
    return sum(text, [](Span span) { return span.end - span.start; });
  }

  size_t groups(Text text) {
    return sum(text, [&](Span) {
      size_t n = 0;
      for (int i = 0; i < groups_set_; i++) n += slots_[2 * i] != PCRE2_UNSET;
      return n;
    });
  }

  size_t which(Text text) { return match(text); }

 private:
  static PCRE2_SPTR units(Text text) { return reinterpret_cast<PCRE2_SPTR>(text.data()); }

  [[noreturn]] static void fail(int error) {
    PCRE2_UCHAR message[256];
    pcre2_get_error_message(error, message, sizeof message);
    throw std::runtime_error(reinterpret_cast<char*>(message));
  }

  // The default stack of 32 KB is too small for a group repeated along a line.
  static pcre2_match_context* large_stack() {
    pcre2_match_context* context = pcre2_match_context_create(nullptr);
    pcre2_jit_stack_assign(context, nullptr, pcre2_jit_stack_create(1 << 20, 64 << 20, nullptr));
    return context;
  }

  std::optional<Span> find(Text text, size_t at) {
    groups_set_ = pcre2_jit_match(code_.get(), units(text), text.size(), at, 0, data_.get(), context_);
    if (groups_set_ == PCRE2_ERROR_NOMATCH) return {};
    if (groups_set_ < 0) fail(groups_set_);
    return Span{slots_[0], slots_[1]};
  }

  template <class Value>
  size_t sum(Text text, Value value) {
    return sum_matches(text, utf8_, [&](size_t at) { return find(text, at); }, value);
  }

  static inline pcre2_match_context* const context_ = large_stack();
  bool utf8_;
  std::unique_ptr<pcre2_code, decltype(&pcre2_code_free)> code_{nullptr, pcre2_code_free};
  std::unique_ptr<pcre2_match_data, decltype(&pcre2_match_data_free)> data_{nullptr, pcre2_match_data_free};
  PCRE2_SIZE* slots_;
  int groups_set_ = 0;  // one more than the last group that took part
};

int main(int argc, char** argv) { return serve<Pcre2>(argc, argv); }
