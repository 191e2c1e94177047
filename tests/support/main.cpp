// doctest's main(), and a list of the tests that were skipped, which doctest only counts.
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#include <ostream>

namespace {

class SkipLister : public doctest::IReporter {
public:
    explicit SkipLister(const doctest::ContextOptions& options) : out_(*options.cout) {}

    // doctest also calls this for each test that a filter leaves out.
    void test_case_skipped(const doctest::TestCaseData& test) override {
        if (!test.m_skip)
            return;
        out_ << "skipped: " << test.m_name;
        if (test.m_description != nullptr)
            out_ << " (it needs " << test.m_description << ')';
        out_ << '\n';
    }

    void report_query(const doctest::QueryData& /*unused*/) override {}
    void test_run_start() override {}
    void test_run_end(const doctest::TestRunStats& /*unused*/) override {}
    void test_case_start(const doctest::TestCaseData& /*unused*/) override {}
    void test_case_reenter(const doctest::TestCaseData& /*unused*/) override {}
    void test_case_end(const doctest::CurrentTestCaseStats& /*unused*/) override {}
    void test_case_exception(const doctest::TestCaseException& /*unused*/) override {}
    void subcase_start(const doctest::SubcaseSignature& /*unused*/) override {}
    void subcase_end() override {}
    void log_assert(const doctest::AssertData& /*unused*/) override {}
    void log_message(const doctest::MessageData& /*unused*/) override {}

private:
    std::ostream& out_;
};

} // namespace

REGISTER_LISTENER("skips", 1, SkipLister);
