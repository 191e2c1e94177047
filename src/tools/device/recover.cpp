#include "device/recover.hpp"

#include "compile/compiler.hpp"
#include "device/salvage.hpp"
#include "device/sources.hpp"
#include "faithful/faithful.hpp"
#include "io/wrapping.hpp"
#include "limits.hpp"
#include "message/messages.hpp"
#include "model/aps.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "syntax/printer.hpp"
#include "table/decompiler.hpp"
#include "table/file_names.hpp"
#include "table/identify.hpp"

#include <deque>

namespace ditfont::device {
namespace {

using directory::FontFile;
using directory::Tables;

struct Goal {
    std::string source;
    std::string_view bytes;
};
using Goals = std::map<std::string, Goal>; ///< By the name of the table.

void add_goal(Goals& goals, const std::string& name, const directory::FontFile& file) {
    goals[table::table_name(name)] = {name, file.frame.file};
    if (file.add)
        goals[table::add_name(name)] = {name, *file.add};
}

// The tables that `makedev [DESC] FONTS` does not give for these sources.
std::map<std::string, std::string> not_rebuilt(const Recovery& recovery, compile::Scope scope,
                                               const std::vector<std::string>& fonts, Goals goals) {
    compile::SourceTexts texts{{"DESC", syntax::print_desc(recovery.device)}};
    for (const auto& [file, font] : recovery.fonts)
        texts[file] = syntax::print_font(font);
    fault::Diagnostics ignored;
    for (const auto& output : compile::compile_texts(texts, scope, fonts, ignored))
        if (const auto file = goals.find(output.path);
            file != goals.end() && file->second.bytes == output.bytes)
            goals.erase(file);
    std::map<std::string, std::string> files;
    for (const auto& [file, goal] : goals)
        files[file] = goal.source;
    return files;
}

void check_sum(Recovery& recovery, const table::Frame& frame, const std::string& path) {
    if (!frame.checksum_is_valid())
        recovery.faults.push_back({message::untrusted, {path}});
}

void check_add(Recovery& recovery, const model::Font& font, const FontTable& table) {
    if (!table.add && table.view->record() == nullptr && model::aps::font_flags(font.keys) != 0)
        recovery.faults.push_back({message::lost_add_file, {table.path}});
}

// True if what one font leaves in the shared header could show in another's.
bool headers_can_leak(const std::vector<NamedFont>& fonts) {
    const auto leaks = [&](auto length_of) {
        std::size_t least = limit::classic_name;
        std::size_t most = 0;
        for (const auto& named : fonts) {
            const std::size_t length = std::min(length_of(named.font), limit::classic_name);
            least = std::min(least, length);
            most = std::max(most, length);
        }
        return most > least + (least == 0 ? 0 : 1);
    };
    return leaks([](const model::Font& font) { return font.name.size(); }) ||
           leaks([](const model::Font& font) { return font.internal_name.size(); }) ||
           leaks([](const model::Font& font) -> std::size_t { return font.spare1 != 0 ? 1 : 0; }) ||
           std::ranges::any_of(fonts, [](const auto& named) {
               return named.font.directives.name_fields.has_value();
           });
}

class DeviceRecoverer {
public:
    DeviceRecoverer(const table::DeviceTable& desc, const directory::Tables& tables, Fonts fonts)
        : desc_(desc), tables_(tables), everything_(fonts == Fonts::all),
          target_(tables.target_of(desc)),
          goals_{{table::table_name(table::desc_name),
                  {std::string(table::desc_name), desc.frame().file}}} {}

    Recovery recover() {
        check_sum(result_, desc_.frame(), desc_.path());
        for (std::size_t i = 0; i < desc_.mounted().size(); ++i)
            mount(i);
        for (const auto& [name, file] : tables_.fonts)
            if (everything_ && !sources_.contains(name))
                add_file(name, file);
        result_.device = desc_source(desc_, target_, mounted_);
        result_.device.directives.mounted_sources = mounted_sources_;
        recover_fonts();
        if (everything_ || !natural_headers_suffice()) {
            pin_headers();
            result_.inexact =
                not_rebuilt(result_, compile::Scope::with_desc,
                            everything_ ? files_ : std::vector<std::string>{}, goals_);
        }
        return std::move(result_);
    }

private:
    void add_source(const std::string& name, FontTable table) {
        sources_.emplace(name, std::move(table));
        order_.push_back(name);
    }

    void add_file(const std::string& name, const directory::FontFile& file) {
        add_source(name, {file.path, &file.view, file.add});
        files_.push_back(name);
        add_goal(goals_, name, file);
        check_sum(result_, file.frame, file.path);
    }

    std::string unused_name(std::string stem, std::string_view suffix) const {
        const auto is_taken = [&](const std::string& name) {
            return sources_.contains(name) || tables_.fonts.contains(name) ||
                   tables_.faults.contains(name) || listed_.contains(name);
        };
        while (is_taken(stem + std::string(suffix)))
            stem += '_';
        return stem.append(suffix);
    }

    void mount(std::size_t index) {
        const auto& view = desc_.mounted()[index];
        auto name = mounted_files_[index];
        if (view && !can_mount(name)) {
            auto stand_in = unused_name(formatted("font{}", index + 1), "");
            result_.faults.push_back(
                {message::renamed_mount, {desc_.path()}, index + 1, clip(name, 80), stand_in});
            name = std::move(stand_in);
        }
        mounted_.push_back(name);
        if (!view)
            return;

        const auto leeway = compare::leeway_of_mounted(desc_, index, target_.chosen_dialect());
        const auto file = tables_.fonts.find(name);
        const bool has_file = file != tables_.fonts.end();
        const FontTable own{.path = formatted("{} (font {})", desc_.path(), name),
                            .view = &*view,
                            .add = has_file ? file->second.add : std::nullopt,
                            .is_mounted_copy = true};
        const bool is_like_file = has_file && compare::alike(*view, file->second.view, leeway);
        if (!sources_.contains(name) && has_file && (everything_ || !is_like_file))
            add_file(name, file->second);
        else if (!sources_.contains(name))
            add_source(name, own);
        auto& source = sources_.at(name);
        // The block in DESC.out may have names that an F.out with no block has lost.
        if (is_like_file && source.view->body().empty() && !view->body().empty())
            source.view = &joined_.emplace_back(source.view->classic(), view->body(),
                                                &desc_.charset(), source.path);
        if (!compare::alike(*view, *source.view, leeway))
            keep_both(index, name, own, leeway);
        else if (view->record() == nullptr) {
            source.inherits_internal_name |= view->internal_name() != source.view->internal_name();
            source.inherits_spare1 |=
                view->classic_font()->spare1() != source.view->classic_font()->spare1();
        }
    }

    void keep_both(std::size_t index, const std::string& name, const FontTable& own,
                   const compare::Leeway& leeway) {
        const auto& other = sources_.at(name);
        const auto second = unused_name(name, ".mounted");
        const bool has_file = !other.is_mounted_copy;
        if (auto differences = compare::tables(*own.view, *other.view, leeway);
            !differences.empty())
            result_.conflicts.push_back(
                {{name, compare::Copy::mounted, table::table_name(table::desc_name),
                  has_file ? table::table_name(name) : "its first position",
                  std::move(differences)},
                 second});
        mounted_sources_[static_cast<int>(index + 1)] = second;
        add_source(second, own);
    }

    void recover_fonts() {
        fault::Diagnostics ignored;
        const compile::Compiler compiler(result_.device, "", {}, ignored);
        for (const auto& name : order_) {
            const auto& table = sources_.at(name);
            result_.fonts.push_back({name, font_source(table, compiler)});
            check_add(result_, result_.fonts.back().font, table);
        }
    }

    // True if plain `makedev DESC` gives the same name padding, so that no directive is needed.
    bool natural_headers_suffice() {
        auto plain = result_;
        for (auto& named : plain.fonts)
            named.font.directives.name_fields.reset();
        if (!not_rebuilt(plain, compile::Scope::with_desc, {}, goals_).empty())
            return false;
        result_ = std::move(plain);
        return true;
    }

    // Makes each table's header independent of the order in which fonts are compiled.
    void pin_headers() {
        auto& directives = result_.device.directives;
        const bool has_classic = std::ranges::any_of(sources_, [](const auto& source) {
            return source.second.view->classic_font() != nullptr;
        });
        directives.fresh_headers = has_classic && headers_can_leak(result_.fonts);
        for (std::size_t i = 0; i < mounted_.size(); ++i) {
            const auto& view = desc_.mounted()[i];
            const int position = static_cast<int>(i + 1);
            if (!view || view->classic_font() == nullptr || mounted_sources_.contains(position))
                continue;
            if (const auto* source = sources_.at(mounted_[i]).view->classic_font();
                source->carried() != view->classic_font()->carried())
                directives.mounted_fields[position] = view->classic_font()->carried();
        }
    }

    const table::DeviceTable& desc_;
    const directory::Tables& tables_;
    bool everything_;
    model::Target target_;
    Goals goals_;
    std::vector<std::string> mounted_files_ = tables_.mounted_files(desc_);
    std::set<std::string_view> listed_{desc_.device().fonts.begin(), desc_.device().fonts.end()};
    Recovery result_;
    std::deque<table::FontView> joined_;
    std::map<std::string, FontTable> sources_; ///< By the name of the source.
    std::vector<std::string> order_;           ///< Those names, mounted fonts first.
    std::vector<std::string> files_;           ///< Those that come from an F.out.
    std::vector<std::string> mounted_;
    std::map<int, std::string> mounted_sources_;
};

} // namespace

model::Device device_at(const std::string& path, const directory::Files& font) {
    const auto bytes = read::read_table(path);
    if (table::stem_of(lower_case(io::without_compression_suffix(path).value_or(path))) ||
        table::is_classic_device(bytes.view()) ||
        !table::split_table(bytes.view(), path).body.empty()) {
        table::require_sound_block(bytes.view(), path);
        std::vector<fault::Fault> told_later;
        const auto table = open_or_salvage(bytes, path, told_later);
        const auto& desc = *table;
        const auto file = open_or_salvage(font, desc.charset(), told_later);
        const auto source = directory::sound_desc(std::string(table::stem_of(path).value_or("")));
        return desc_source(
            desc, table::identify(desc, {&file.view, 1}, source ? &*source : nullptr).front(),
            std::vector<std::string>(desc.mounted().size(), "R"));
    }
    fault::Diagnostics diagnostics;
    auto source = read::read_source(path, diagnostics);
    auto device =
        source ? faithful::read_desc_source(std::move(*source), model::Reading::plain, diagnostics)
               : model::Device{};
    diagnostics.require_no_errors();
    const auto table = read::read_table(font.table);
    const table::Charset charset(device, device.directives.target.chosen_dialect().shape);
    device.directives.target =
        table::identify_font(table::split_font(table.view(), &charset, font.table).classic, device);
    return device;
}

Recovery recover_device(const table::DeviceTable& desc, const directory::Tables& tables,
                        Fonts fonts) {
    return DeviceRecoverer(desc, tables, fonts).recover();
}

Recovery recover_font(const directory::Files& files, const std::string& name,
                      model::Device device) {
    const auto& path = files.table;
    Recovery result;
    result.device = std::move(device);
    fault::Diagnostics ignored;
    const compile::Compiler compiler(result.device, "", {}, ignored);
    const auto file = open_or_salvage(files, compiler.context().charset, result.faults);
    const FontTable table{path, &file.view, file.add};
    auto font = font_source(table, compiler);
    make_self_contained(font, table, compiler);
    check_sum(result, file.frame, path);
    check_add(result, font, table);

    result.fonts.push_back({name, std::move(font)});
    Goals goals;
    add_goal(goals, name, file);
    result.inexact = not_rebuilt(result, compile::Scope::named_fonts, {name}, goals);
    return result;
}

std::optional<Recovery> recover_block(const directory::Files& files, const std::string& name) {
    const auto& path = files.table;
    if (table::split_table(read::read_table(path).view(), path).body.empty())
        return std::nullopt;
    const directory::FontFile file(files, nullptr);
    auto font = table::decompile_font(file.view, nullptr, path);
    font.space_width = file.view.space_width();
    font.directives.target.wide = file.view.has_flag(table::block::wide);
    Recovery result;
    result.fonts.push_back({name, std::move(font)});
    result.faults.push_back({message::dumped_without_desc, {path}});
    check_sum(result, file.frame, path);
    return result;
}

} // namespace ditfont::device
