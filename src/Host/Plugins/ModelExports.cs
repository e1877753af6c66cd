using System.Composition;
using System.Composition.Convention;
using System.Composition.Hosting;
using System.Reflection;

namespace ExAnte.Host.Plugins;

/// <summary>Composes one plugin's models in a MEF container of its own, so that a bad type spoils no other plugin.</summary>
internal static class ModelExports
{
    /// <summary>With a way to skip models, a broken one among several is passed to it. Otherwise it spoils the whole plugin.</summary>
    public static IReadOnlyList<IBuyerModel> Compose(Assembly assembly, Action<Type, BrokenPluginException>? skip)
    {
        Type[] types = TypesOf(assembly);
        try
        {
            return ComposeAll(types);
        }
        catch (BrokenPluginException) when (skip is not null && types.Count(IsPublicModel) > 1)
        {
            return ComposeEach(types, skip);
        }
    }

    private static IBuyerModel[] ComposeAll(Type[] types)
    {
        IBuyerModel[] models = Construct(types);
        if (models.Length == 0)
        {
            throw new BrokenPluginException($"it exports no model. A model is a public class that implements {nameof(IBuyerModel)}")
            {
                IsLibrary = true,
            };
        }

        ModelDescription.Check(models);
        return models;
    }

    private static List<IBuyerModel> ComposeEach(Type[] types, Action<Type, BrokenPluginException> skip)
    {
        List<IBuyerModel> sound = [];
        foreach (Type type in types.Where(IsPublicModel))
        {
            try
            {
                Type[] parts = Array.FindAll(types, other => other == type || !IsPublicModel(other));
                IBuyerModel[] own = Array.FindAll(Construct(parts), model => model.GetType() == type);
                ModelDescription.Check([.. sound, .. own]);
                sound.AddRange(own);
            }
            catch (BrokenPluginException fault)
            {
                skip(type, fault);
            }
        }

        return sound;
    }

    private static bool IsPublicModel(Type type) =>
        type is { IsVisible: true, IsAbstract: false, IsClass: true, ContainsGenericParameters: false }
        && type.IsAssignableTo(typeof(IBuyerModel));

    private static Type[] TypesOf(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException error)
        {
            throw new BrokenPluginException(
                $"its types cannot be loaded ({error.LoaderExceptions[0]?.Message.Trim()}). Rebuild it against this exante"
            );
        }
    }

    private static IBuyerModel[] Construct(Type[] types)
    {
        try
        {
            // The container is never disposed, since its models serve until the process ends.
            CompositionHost container = new ContainerConfiguration().WithParts(types, new PublicModelConvention()).CreateContainer();
            return [.. container.GetExports<IBuyerModel>()];
        }
        catch (CompositionFailedException error)
        {
            throw new BrokenPluginException(
                $"a model cannot be constructed ({error.Message.ReplaceLineEndings(" ").Trim()}). "
                    + "Give it a public constructor without parameters"
            );
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw BrokenPluginException.Threw("a model's constructor", error);
        }
    }

    /// <summary>Exports every public model, on top of what the plugin's own MEF attributes say.</summary>
    private sealed class PublicModelConvention : AttributedModelProvider
    {
        public override IEnumerable<Attribute> GetCustomAttributes(Type reflectedType, MemberInfo member)
        {
            Attribute[] declared = member is Type || member.DeclaringType == reflectedType ? Declared(member) : [];
            bool isImplied =
                member is Type type
                && IsPublicModel(type)
                && !declared
                    .OfType<ExportAttribute>()
                    .Any(export => export.ContractName is null && export.ContractType == typeof(IBuyerModel));
            return isImplied ? [.. declared, new ExportAttribute(typeof(IBuyerModel))] : declared;
        }

        public override IEnumerable<Attribute> GetCustomAttributes(Type reflectedType, ParameterInfo parameter) => Declared(parameter);

        private static Attribute[] Declared(ICustomAttributeProvider site) =>
            [.. site.GetCustomAttributes(inherit: false).Cast<Attribute>()];
    }
}
