#include "install/install.hpp"

#include "compile/trial.hpp"
#include "directory/font_sources.hpp"
#include "directory/restored_names.hpp"
#include "directory/tables.hpp"
#include "install/originals.hpp"
#include "install/stale.hpp"
#include "table/file_names.hpp"
#include "table/identify.hpp"

namespace ditfont::install {
namespace {

bool allows(const table::DeviceTable& desc, const model::Dialect& dialect) {
    return contains(table::identify(desc, {}, nullptr), &dialect, &model::Target::dialect);
}

bool fonts_have_byte_order(const model::Dialect& dialect) {
    return dialect.words.aps_flags || dialect.words.fonttab;
}

// Why the device table at `path` cannot be opened, if it holds anything.
std::optional<FileError> try_open(const std::string& path,
                                  std::unique_ptr<table::DeviceTable>& table) {
    try {
        if (holds_bytes(path))
            table = directory::open_device_table(path);
        return std::nullopt;
    } catch (const FileError& error) {
        return error;
    }
}

} // namespace

bool can_have_made(const model::Dialect& dialect, const table::DeviceTable& desc) {
    if (!allows(desc, dialect))
        return false;
    if (desc.record() != nullptr) // A block names its dialect.
        return true;
    return std::ranges::all_of(desc.mounted(), [&](const auto& font) {
        const auto& rule = dialect.slots;
        const auto slots = rule.slots(desc.classic()->short13, font->glyph_count());
        return font->classic_font()->slots() == std::max(slots, rule.mounted);
    });
}

std::string describe(const model::Target& target) {
    std::vector<std::string> parts;
    if (target.dialect != nullptr)
        parts.push_back(formatted("dialect {}", target.dialect->name));
    if (target.order)
        parts.push_back(formatted("{}-endian", model::name_of(*target.order)));
    if (target.empty_last_name == true)
        parts.emplace_back("an empty last name");
    return join(parts, ", ");
}

Install::Install(std::string directory)
    : directory_(std::move(directory)),
      path_(io::join_path(directory_, table::table_name(table::desc_name))),
      fault_(try_open(path_, old_)),
      may_hold_tables_(old_ || directory::may_hold_tables(directory_)) {}

// The font tables only break ties: a run with the wrong dialect may have replaced most of them.
const model::Dialect& Install::old_dialect(const model::Device& source) const {
    if (can_have_made(model::default_dialect, *old_))
        return model::default_dialect;
    auto tables = old_->record() == nullptr ? directory::tables_in(directory_, old_->charset())
                                            : directory::Tables();
    tables.source = source;
    for (const auto& target : tables.identify(*old_))
        if (can_have_made(*target.dialect, *old_))
            return *target.dialect;
    return *table::identify(*old_, {}, &source).front().dialect;
}

model::Target Install::adopt(model::Device& device, const model::Target& flags) const {
    if (!old_)
        return {};
    auto& own = device.directives.target;
    const auto asked = flags.over(own);
    model::Target taken{.dialect_is_guess = true};
    if (asked.dialect == nullptr)
        if (const auto& dialect = old_dialect(device); &dialect != &model::default_dialect)
            taken.dialect = &dialect;
    if (!asked.order && old_->classic())
        taken.order = old_->classic()->order;
    if (!asked.empty_last_name)
        taken.empty_last_name = old_->device().directives.target.empty_last_name;
    own = own.over(taken);
    const bool order_shows =
        taken.order != model::native_order && fonts_have_byte_order(asked.chosen_dialect());
    return taken.dialect != nullptr || order_shows
               ? taken
               : model::Target{.empty_last_name = taken.empty_last_name};
}

model::Target Install::adopt_for_desc(model::Device& device, const model::Target& flags) const {
    auto settled = flags.over({.order = model::native_order});
    if (old_ && old_->classic() && old_->classic()->order != model::native_order)
        settled = settled.over({&model::default_dialect});
    return adopt(device, settled);
}

void Install::check_layout(const table::DeviceTable& fresh, const emit::DeviceContext& context,
                           fault::Diagnostics& diagnostics) const {
    if (!old_->classic() || !fresh.classic())
        return;
    model::Target was;
    model::Target is;
    std::vector<std::string> flags;
    std::vector<std::string> lines;
    const auto advise = [&](std::string_view option, std::string_view value) {
        flags.push_back(formatted("--{}={}", option, value));
        lines.push_back(formatted("'#: {} {}'", option, value));
    };
    if (context.target.dialect == nullptr) {
        const auto& dialect = old_dialect(context.device);
        // Directives in the mounted fonts can keep the old layout, though DESC has none.
        const bool kept = !can_have_made(model::default_dialect, fresh) &&
                          (can_have_made(dialect, fresh) ||
                           (allows(fresh, dialect) && !can_have_made(dialect, *old_)));
        if (&dialect != &model::default_dialect && !kept) {
            was.dialect = &dialect;
            is.dialect = &model::default_dialect;
            advise("dialect", dialect.name);
        }
    }
    if (const auto order = old_->classic()->order;
        !context.target.order && order != fresh.classic()->order) {
        was.order = order;
        is.order = fresh.classic()->order;
        advise("byte-order", model::name_of(order));
    }
    if (!flags.empty())
        diagnostics.report(fault::other_layout, place(), describe(was), describe(is),
                           join(flags, " "), join(lines, " and "));
}

void Install::keep_foreign_tables(const emit::DeviceContext& context,
                                  std::vector<write::Output>& outputs,
                                  fault::Diagnostics& diagnostics) const {
    const bool told = context.target.dialect != nullptr;
    if (fault_ && fault_->kind() == Error::Kind::unreadable) {
        if (!told)
            diagnostics.report(fault::cannot_keep, place(), fault_->reason());
        return;
    }
    // An earlier run may have replaced a foreign DESC.out, and left some of its fonts.
    std::unique_ptr<table::DeviceTable> earlier;
    const auto fault = fault_ ? fault_ : try_open(original_name(path_), earlier);
    if (!fault)
        return;
    const auto errors = diagnostics.errors();
    const auto copies = keep_originals(outputs, fault_ ? Keep::all : Keep::unknown,
                                       old_ ? old_->charset() : context.charset, diagnostics);
    if (told || diagnostics.errors() != errors || (!fault_ && copies.empty()))
        return;
    const std::vector<std::string_view> names(copies.begin(), copies.end());
    diagnostics.report(fault::unknown_old_table,
                       model::Place{fault->path()}.about(model::Subject::device),
                       fault->kind() == Error::Kind::damaged ? "not one that we can open"
                                                             : "in no layout that we know",
                       fault->reason(),
                       copies.empty() ? "the new tables may not fit it"
                                      : "each table that is replaced is kept: " + list_some(names));
}

void Install::review(const emit::DeviceContext& context, bool with_desc,
                     std::vector<write::Output>& outputs, fault::Diagnostics& diagnostics) const {
    if (!with_desc) {
        if (old_ && !same_names(old_->charset(), context.charset))
            diagnostics.report(fault::stale_desc, place());
    } else if (!old_ || old_->frame().file != outputs.front().bytes) {
        std::optional<table::DeviceTable> fresh;
        try {
            fresh.emplace(io::Bytes(outputs.front().bytes), path_);
        } catch (const FileError&) { // The patches of a dump can ask for a damaged table.
            fresh.reset();
        }
        if (fresh && old_)
            check_layout(*fresh, context, diagnostics);
        if (const auto stale = fresh && may_hold_tables_
                                   ? stale_tables(directory_, old_.get(), *fresh, outputs)
                                   : std::vector<std::string>{};
            !stale.empty())
            diagnostics.report(fault::stale_tables, place(), count_of(stale.size(), "other table"),
                               list_some({stale.begin(), stale.end()}));
    }
    keep_foreign_tables(context, outputs, diagnostics);
}

write::WriteOptions link_rules(compile::Compiler& compiler, const std::string& sources,
                               const std::string& destination) {
    const auto may_share = [&compiler](const write::Output& a, const write::Output& b) {
        return compare::files_alike(a.bytes, b.bytes, compiler.context().charset);
    };
    const auto may_follow = [&compiler, sources, destination](const std::string& path,
                                                              const write::Output& output) {
        const auto name = io::base_name(path);
        const auto stem =
            table::stem_of(name) ? table::stem_of(name) : table::stem_of(name, table::add_suffix);
        if (!stem) // Such a name is the user's own for the table, unless a source is there.
            return name != table::desc_name &&
                   directory::content_of(path) == directory::Content::other;
        if (*stem == table::desc_name)
            return output.subject == model::Subject::device;
        const auto folder = io::directory_of(path);
        return compile::source_allows(
            compiler,
            io::join_path(io::is_same_file(folder, destination) ? sources : folder, *stem), output);
    };
    return {write::Links::keep, may_share, may_follow};
}

} // namespace ditfont::install
