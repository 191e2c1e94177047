#include "compile/compiler.hpp"

#include "faithful/faithful.hpp"
#include "limits.hpp"
#include "read/font_formats.hpp"
#include "read/gzip.hpp"
#include "read/source_file.hpp"
#include "table/file_names.hpp"

#include <fmt/compile.h>

namespace ditfont::compile {
namespace {

std::unique_ptr<codeset::Codeset> open_codeset(const model::Device& device,
                                               fault::Diagnostics& diagnostics) {
    try {
        return device.codeset.empty() ? nullptr
                                      : std::make_unique<codeset::Codeset>(device.codeset);
    } catch (const Error& error) {
        diagnostics.report(fault::bad_codeset, device.place_of("codeset"), error.what());
        return nullptr;
    }
}

// The empty last name counts among the device's names, so a flag for it goes into the device.
model::Device with_flags(model::Device device, const model::Target& flags) {
    if (flags.empty_last_name == true)
        device.directives.target.empty_last_name = true;
    return device;
}

bool may_suggest_faithful(const model::Storage& source, const emit::DeviceContext& context,
                          const fault::Diagnostics& diagnostics) {
    return source.text().size() <= faithful::largest_trial && !context.target.faithful &&
           faithful::has_original_compiler(context.device) && !diagnostics.strict;
}

void suggest_faithful_desc(const emit::DeviceContext& context, fault::Diagnostics& diagnostics) {
    const auto& source = context.device.storage;
    const auto is_error_here = [&](const fault::Fault& fault) {
        return fault.severity == fault::Severity::error && fault.path == source.path();
    };
    if (!may_suggest_faithful(source, context, diagnostics) ||
        std::ranges::none_of(diagnostics.all(), is_error_here))
        return;
    fault::Diagnostics trial;
    const auto device = faithful::scan_desc({source.path(), std::string(source.text())}, trial);
    const emit::DeviceContext scanned(device, context.flags, codeset::Scheme::none, trial);
    if (trial.errors() == 0)
        diagnostics.report(fault::try_faithful, source.at(), scanned.target.chosen_dialect().name);
}

} // namespace

// Makes the tables of one command. The order of its fonts decides their headers.
class Compiler::Run {
public:
    Run(Compiler& compiler, const std::vector<std::string>& named, fault::Diagnostics& diagnostics,
        std::string* summary)
        : compiler_(compiler), diagnostics_(diagnostics), summary_(summary),
          header_(compiler.device().directives.fresh_headers) {
        for (const auto& name : named)
            ++passes_left_[name];
        compiler_.built_.clear();
        compiler_.built_.reserve(named.size() + compiler.device().fonts.size());
        outputs.reserve(compiler_.built_.capacity() + 1);
    }

    /// Gives the font's classic bytes, as this pass leaves them. Its last pass makes its table.
    std::string add_font(const std::string& name) {
        const auto* image = compiler_.image(name, diagnostics_);
        if (image == nullptr)
            return {};
        auto classic = header_.apply(*image, diagnostics_);
        if (summary_ != nullptr)
            summarize(*image, classic);
        if (--passes_left_[name] != 0)
            return classic;
        compiler_.built_.push_back(image->facts(name));
        outputs.push_back({table::table_name(name),
                           table::join_table(classic, table::block::Kind::font, image->body)});
        if (!image->add.empty())
            outputs.push_back({table::add_name(name), image->add});
        return classic;
    }

    // Its image is freed at once, so that the next font reuses that memory.
    void add_named_font(const std::string& name) {
        add_font(name);
        if (passes_left_[name] == 0)
            compiler_.images_.erase(name);
    }

    void add_device() {
        const auto& device = compiler_.device();
        std::vector<emit::MountedFont> mounted(device.fonts.size());
        std::vector<const emit::FontImage*> images(mounted.size());
        for (const auto name : device.fonts)
            ++passes_left_[std::string(name)];
        for (std::size_t i = 0; i < mounted.size(); ++i) {
            if (!is_font(device.fonts[i]))
                continue;
            mounted[i].classic = add_font(std::string(device.fonts[i]));
            images[i] = compiler_.image(compiler_.mounted_source(i), diagnostics_);
            if (images[i] != nullptr && has_own_header(i))
                mounted[i].classic = compiler_.mounted_bytes(i, *images[i], diagnostics_);
        }
        if (diagnostics_.errors() != 0)
            return;

        // A block keeps `#: troff`. It is added for that only where no troff will read the table.
        const auto* named = troff::troff_numbered(device.directives.troff);
        const bool has_block = (named != nullptr && named->reads_sources()) ||
                               std::ranges::any_of(images, [](const auto* image) {
                                   return image != nullptr && !image->body.empty();
                               });
        for (std::size_t i = 0; has_block && i < mounted.size(); ++i)
            if (images[i] != nullptr)
                mounted[i].body = compiler_.mounted_body(compiler_.mounted_source(i));
        outputs.insert(outputs.begin(),
                       {table::table_name(table::desc_name),
                        emit::emit_device(compiler_.context(), mounted, diagnostics_),
                        model::Subject::device});
    }

    std::vector<write::Output> outputs;

private:
    // The parser has reported a name that is not a file's.
    static bool is_font(std::string_view name) {
        return name != model::no_font && name != "DESC" && model::is_plain_file_name(name);
    }

    bool has_own_header(std::size_t index) const {
        const auto& directives = compiler_.device().directives;
        const int position = static_cast<int>(index + 1);
        return directives.mounted_fields.contains(position) ||
               directives.mounted_sources.contains(position);
    }

    void summarize(const emit::FontImage& image, std::string_view classic) {
        const std::string_view name = image.name.empty() && !classic.empty()
                                          ? table::ClassicFont(classic, image.dialect->shape).name()
                                          : image.name;
        const auto block = image.body.empty() ? 0
                                              : sizeof(table::block::Lead) + image.body.size() +
                                                    sizeof(table::block::Trailer);
        fmt::format_to(std::back_inserter(*summary_),
                       FMT_COMPILE("{:>3}: {:3} chars, width {:3}, size {:3}\n"), printable(name),
                       image.glyph_lines + 1, image.space_width, classic.size() + block);
    }

    Compiler& compiler_;
    fault::Diagnostics& diagnostics_;
    std::string* summary_;
    emit::CarriedHeader header_;
    std::unordered_map<std::string, std::size_t> passes_left_;
};

std::optional<model::Device> read_desc(const std::string& path, fault::Diagnostics& diagnostics,
                                       model::Reading reading) {
    try {
        if (auto source = read::read_source(path, diagnostics, model::Subject::device))
            return faithful::read_desc_source(std::move(*source), reading, diagnostics);
    } catch (const FileError& error) {
        diagnostics.report(fault::no_desc, model::Place{path}.about(model::Subject::device),
                           io::absolute_path(io::directory_of(path)), error.reason());
    }
    return std::nullopt;
}

std::vector<write::Output> compile_texts(const SourceTexts& texts, Scope scope,
                                         const std::vector<std::string>& fonts,
                                         fault::Diagnostics& diagnostics) {
    const auto read = [&](const std::string& name) {
        const auto text = texts.find(name);
        if (text == texts.end())
            throw FileError(Error::Kind::not_found, name, "there is no such source");
        return text->second;
    };
    return Compiler(faithful::read_desc_source({"DESC", read("DESC")}, model::Reading::plain,
                                               diagnostics),
                    "", {}, diagnostics, read)
        .build(scope, fonts, diagnostics);
}

Compiler::Compiler(model::Device device, std::string directory, model::Target flags,
                   fault::Diagnostics& diagnostics, SourceReader reader)
    : device_(with_flags(std::move(device), flags)), directory_(std::move(directory)),
      reader_(std::move(reader)), codeset_(open_codeset(device_, diagnostics)),
      context_(device_, flags, codeset_ ? codeset_->scheme() : codeset::Scheme::none, diagnostics) {
    device_.settle();
    suggest_faithful_desc(context_, diagnostics);
}

// A disk that ignores case would give the source HB for the font Hb.
void Compiler::refuse_other_case(std::string_view name) const {
    if (!caseless_names_) {
        auto other_case = lower_case(name);
        const auto letter = std::ranges::find_if(other_case, is_letter);
        if (letter == other_case.end() || !model::is_plain_file_name(name))
            return;
        if (other_case == name)
            *letter = static_cast<char>(*letter - 'a' + 'A');
        const bool has_other = io::exists(io::join_path(directory_, other_case));
        if (!has_other && !io::exists(io::join_path(directory_, name)))
            return; // A missing file shows nothing about the disk.
        caseless_names_.emplace();
        if (has_other)
            caseless_names_ = io::list_directory(directory_.empty() ? "." : directory_);
    }
    if (std::binary_search(caseless_names_->begin(), caseless_names_->end(), name))
        return;
    const auto path = io::join_path(directory_, name);
    for (const auto& other : *caseless_names_)
        if (equal_ignoring_case(other, name) && io::exists(path))
            throw FileError(
                Error::Kind::not_found, path,
                formatted("there is only {}, which this disk takes for {}, since it ignores case",
                          other, name));
}

model::Source Compiler::read(std::string_view name) const {
    auto path = io::join_path(directory_, name);
    try {
        if (!reader_)
            refuse_other_case(name);
        return {path, reader_ ? reader_(path) : read::read_inflated(path, limit::source_bytes)};
    } catch (const FileError& error) {
        if (!finder_ || error.kind() != Error::Kind::not_found || !model::is_plain_file_name(name))
            throw;
        path = finder_(std::string(name));
        if (path.empty())
            throw;
    }
    return {path, read::read_inflated(path, limit::source_bytes)};
}

troff::Evidence Compiler::evidence() const {
    const auto read_font = [this](std::string_view name) -> std::optional<model::Font> {
        fault::Diagnostics ignored; // Compiling the font reports its faults.
        try {
            auto source = model::is_plain_file_name(name) ? read::decode_source(read(name), ignored)
                                                          : std::nullopt;
            if (!source)
                return std::nullopt;
            return syntax::parse_font(std::move(*source),
                                      {device_, context_.charset.index, codeset_.get(),
                                       context_.flags.over({.wide = true}), [] { return true; }},
                                      ignored);
        } catch (const FileError&) {
            return std::nullopt;
        }
    };
    return {.source = &device_, .dialect = context_.target.dialect, .read_font = read_font};
}

const troff::Choice& Compiler::troff() const {
    if (!troff_)
        troff_ = troff::choose(evidence());
    return *troff_;
}

model::Font Compiler::parse(model::Source source, fault::Diagnostics& diagnostics,
                            model::Reading reading) const {
    return faithful::read_font_source(
        std::move(source),
        {device_, context_.charset.index, codeset_.get(),
         context_.flags.over({.faithful = reading == model::Reading::faithful}),
         [this] { return troff().troff->takes_short_lines; }},
        diagnostics);
}

std::optional<model::Font> Compiler::parse(const std::string& name, fault::Diagnostics& diagnostics,
                                           model::Reading reading) const {
    try {
        auto file = read(name);
        if (const auto foreign = read::foreign_font_in(file.text))
            diagnostics.report(fault::bad_source, {file.path},
                               formatted("this is {}, not a font source", foreign->kind),
                               foreign->advice);
        else if (auto source = read::decode_source(std::move(file), diagnostics))
            return parse(std::move(*source), diagnostics, reading);
    } catch (const FileError& error) {
        const auto mounted = std::ranges::find(device_.fonts, name);
        diagnostics.report(fault::cannot_read,
                           mounted != device_.fonts.end()
                               ? device_.storage.at(*mounted).about(model::Subject::font)
                               : model::Place{io::join_path(directory_, name)},
                           name, error.reason());
    }
    return std::nullopt;
}

void Compiler::suggest_faithful(const model::Storage& source,
                                fault::Diagnostics& diagnostics) const {
    if (!may_suggest_faithful(source, context_, diagnostics))
        return;
    fault::Diagnostics trial;
    const auto font = parse(model::Source{source.path(), std::string(source.text())}, trial,
                            model::Reading::faithful);
    if (trial.errors() != 0)
        return;
    const auto image = emit::lay_out_font(font, context_, trial);
    if (trial.errors() == 0)
        diagnostics.report(fault::try_faithful, source.at(), image.dialect->name);
}

const emit::FontImage* Compiler::image(const std::string& name, fault::Diagnostics& diagnostics) {
    const auto [entry, is_new] = images_.try_emplace(name);
    auto& image = entry->second;
    if (is_new && can_compile() && !diagnostics.full()) {
        const auto errors = diagnostics.errors();
        const auto font = parse(name, diagnostics);
        if (font)
            image = emit::lay_out_font(*font, context_, diagnostics);
        if (diagnostics.errors() != errors && font) {
            image.reset();
            suggest_faithful(font->storage, diagnostics);
        }
    }
    return image ? &*image : nullptr;
}

const std::string& Compiler::mounted_body(const std::string& name) {
    fault::Diagnostics repeated;
    if (const auto* own = image(name, repeated); own != nullptr && !own->body.empty())
        return own->body;
    auto& body = spare_bodies_[name];
    if (const auto font = body.empty() ? parse(name, repeated) : std::nullopt)
        body = emit::emit_font_body(*font, context_, repeated);
    return body;
}

std::string Compiler::mounted_source(std::size_t index) const {
    const auto& sources = device_.directives.mounted_sources;
    const auto source = sources.find(static_cast<int>(index + 1));
    return source != sources.end() ? source->second : std::string(device_.fonts[index]);
}

std::string Compiler::mounted_bytes(std::size_t index, const emit::FontImage& image,
                                    fault::Diagnostics& diagnostics) const {
    const auto& pinned = device_.directives.mounted_fields;
    const auto fields = pinned.find(static_cast<int>(index + 1));
    return emit::CarriedHeader().apply(
        image, diagnostics, fields != pinned.end() ? std::optional(fields->second) : std::nullopt);
}

std::vector<write::Output> Compiler::build(Scope scope, const std::vector<std::string>& fonts,
                                           fault::Diagnostics& diagnostics, std::string* summary) {
    Run run(*this, fonts, diagnostics, summary);
    if (scope == Scope::with_desc)
        run.add_device();
    for (const auto& name : fonts)
        run.add_named_font(name);
    return std::move(run.outputs);
}

} // namespace ditfont::compile
