#include "audit/verify.hpp"

#include "audit/rebuild.hpp"
#include "recover/difference.hpp"
#include "recover/recover.hpp"
#include "table/decompiler.hpp"

#include <algorithm>

namespace ditfont::audit {
namespace {

TableReport report_of(const Error& error) {
    const auto verdict = error.kind() == Error::Kind::stale        ? Verdict::stale
                         : error.kind() == Error::Kind::damaged    ? Verdict::damaged
                         : error.kind() == Error::Kind::not_found  ? Verdict::missing
                         : error.kind() == Error::Kind::unreadable ? Verdict::unchecked
                                                                   : Verdict::unknown_layout;
    return {verdict, {error.what()}};
}

void add_fault(TableReport& report, Verdict verdict, std::string detail) {
    report.verdict = std::max(report.verdict, verdict);
    report.details.push_back(std::move(detail));
}

class Verifier {
public:
    Verifier(std::string tables, std::string sources)
        : directory_(std::move(tables)), sources_(std::move(sources)) {}

    Verification verify() {
        open();
        if (source_)
            compare_with_sources();
        if (desc_fault_)
            result_.desc = *desc_fault_;
        if (!source_error_.empty())
            add_fault(result_.desc, Verdict::different,
                      "its source does not compile: " + source_error_);
        for (const auto& [name, error] : tables_.faults)
            result_.fonts[name] = report_of(error);
        for (const auto& [name, file] : tables_.fonts)
            check_sum(result_.fonts[name], file.frame);
        if (desc_) {
            check_sum(result_.desc, desc_->frame());
            check_mounted();
            check_round_trip();
        }
        return std::move(result_);
    }

private:
    void open() {
        const auto names = table::list_font_tables(directory_);
        const auto path = io::join_path(directory_, "DESC.out");
        if (names.empty() && !io::exists(path))
            throw Error(Error::Kind::not_found,
                        "there are no tables in " + io::absolute_path(directory_));
        if (io::exists(io::join_path(sources_, "DESC"))) {
            Diagnostics diagnostics;
            source_ = read_desc(sources_, diagnostics);
            source_error_ = diagnostics.first_error();
            if (!source_error_.empty())
                source_.reset();
        }
        try {
            desc_ = std::make_unique<table::DeviceTable>(io::map_file(path), path);
            for (const auto& view : desc_->mounted())
                if (view)
                    table::decompile_font(*view, &desc_->charset(), path);
        } catch (const Error& error) {
            desc_.reset();
            desc_fault_ = report_of(error);
        }
        if (desc_) {
            tables_.open_fonts(directory_, &desc_->charset());
            result_.target = tables_.target_of(*desc_);
        } else if (source_) {
            tables_.open_fonts(directory_, &source_charset_.emplace(*source_));
        } else {
            for (const auto& name : names)
                result_.fonts[name] = {Verdict::unchecked,
                                       {"a font cannot be read without a sound DESC.out or DESC"}};
        }
    }

    // Slot counts can fit two dialects, and then the sources decide.
    void compare_with_sources() {
        auto target = result_.target;
        const auto likeliest = target.dialect.value_or(source_->directives.target.chosen_dialect());
        const auto compare = [&](Dialect dialect) {
            target.dialect = dialect;
            return Rebuild(*source_, sources_, target, desc_.get(), tables_).compare();
        };
        result_ = compare(likeliest);
        const bool is_stated = desc_ && desc_->record() != nullptr;
        for (const auto dialect : all_dialects)
            if (dialect != likeliest && !is_stated && result_.faults() != 0)
                if (auto other = compare(dialect); other.faults() < result_.faults())
                    result_ = std::move(other);
    }

    static void check_sum(TableReport& report, const table::Frame& frame) {
        if (!frame.checksum_is_valid())
            add_fault(report, Verdict::damaged, "the checksum of the extension block is wrong");
    }

    void check_mounted() {
        const bool named_by_source = source_ && source_->fonts.size() == desc_->mounted().size();
        // Sources that give both tables, as a dump's do, mean them to disagree.
        const bool desc_is_rebuilt = result_.desc.verdict <= Verdict::equivalent;
        for (std::size_t i = 0; i < desc_->mounted().size(); ++i) {
            const auto& view = desc_->mounted()[i];
            const auto name = named_by_source ? std::string(source_->fonts[i])
                                              : table::mounted_file_name(*desc_, i, tables_.fonts);
            const auto file = tables_.fonts.find(name);
            if (view && !result_.fonts.contains(name))
                result_.fonts[name] = {
                    Verdict::missing,
                    {fmt::format("{} is mounted at position {}, and has no table", name, i + 1)}};
            if (!view || file == tables_.fonts.end() || desc_is_rebuilt ||
                table::same_font(*view, file->second.view))
                continue;
            for (const auto& line :
                 recover::font_differences({"DESC.out", *view, desc_->charset()},
                                           {name + ".out", file->second.view, desc_->charset()}))
                add_fault(result_.desc, Verdict::different,
                          fmt::format("mounted {}: {}", name, line));
        }
    }

    void check_round_trip() {
        const auto lacks_source = [](const auto& font) {
            return font.second.verdict == Verdict::no_source;
        };
        if (result_.desc.verdict != Verdict::no_source &&
            std::ranges::none_of(result_.fonts, lacks_source))
            return;
        for (const auto& file : recover::recover_device(*desc_, tables_, true).inexact) {
            auto& report =
                file == "DESC.out" ? result_.desc : result_.fonts[file.substr(0, file.rfind('.'))];
            if (report.verdict == Verdict::no_source)
                add_fault(report, Verdict::damaged, file + " does not survive dump and compile");
        }
    }

    std::string directory_;
    std::string sources_;
    std::optional<model::Device> source_;
    std::optional<table::Charset> source_charset_;
    std::string source_error_;
    std::unique_ptr<table::DeviceTable> desc_;
    std::optional<TableReport> desc_fault_;
    recover::Tables tables_;
    Verification result_;
};

} // namespace

std::vector<std::pair<std::string, TableReport>> Verification::by_file() const {
    std::vector<std::pair<std::string, TableReport>> files{{"DESC.out", desc}};
    for (const auto& [name, report] : fonts)
        files.emplace_back(name + ".out", report);
    return files;
}

std::size_t Verification::faults() const {
    return std::ranges::count_if(by_file(),
                                 [](const auto& file) { return is_fault(file.second.verdict); });
}

Verification verify(const std::string& tables, const std::string& sources) {
    return Verifier(tables, sources).verify();
}

} // namespace ditfont::audit
