/** The members that CommunityToolkit.Mvvm gives to a class which cannot derive from one of its base classes. */

import { hasModifier } from "../../syntax/facts";
import { SyntaxKind } from "../../syntax/kind";
import type { TypeDeclarationSyntax } from "../../syntax/nodes";
import { textOf } from "../../syntax/tree";
import { GETTER, GETTER_AND_SETTER, NO_BODY } from "../declaration-writer";
import { type Addition, attributesNamed, namedArgument } from "../partial-types";

const MODEL = "global::System.ComponentModel";
const TASK = "global::System.Threading.Tasks.Task";
const MESSENGER = "global::CommunityToolkit.Mvvm.Messaging.IMessenger";
const PROPERTY_NAME = "[global::System.Runtime.CompilerServices.CallerMemberName] string? propertyName = null";

export function inheritedMembersOf(type: TypeDeclarationSyntax): Addition[] {
  const isSealed = hasModifier(type.modifiers, SyntaxKind.SealedKeyword);
  const forSealed = (text: string): string => (isSealed ? text.replace(/^protected (?:virtual )?/gm, "private ") : text);
  return attributesNamed(type, "INotifyPropertyChanged", "ObservableObject", "ObservableRecipient").map((attribute) => {
    const name = textOf(attribute.name);
    const events = /Recipient/.test(name) ? [] : /Object/.test(name) ? ["Changed", "Changing"] : ["Changed"];
    const hasHelpers = namedArgument(attribute, "IncludeAdditionalHelperMethods")?.kind !== SyntaxKind.FalseLiteralExpression;
    const members = events.length > 0 ? [...events.map(notifier), ...(hasHelpers ? [setters(""), TASK_SETTERS] : [])] : [recipient(type)];
    return {
      interfaces: events.map((event) => `${MODEL}.INotifyProperty${event}`),
      write: (code) => code.accompanying(attribute, forSealed(members.join(""))),
    };
  });
}

const notifier = (event: string): string => `public event ${MODEL}.Property${event}EventHandler? Property${event};
protected virtual void OnProperty${event}(${MODEL}.Property${event}EventArgs e) { }
protected void OnProperty${event}(${PROPERTY_NAME}) { }
`;

/** Each way to store a value, with and without a comparer. */
function setters(more: string): string {
  const field = '[global::System.Diagnostics.CodeAnalysis.NotNullIfNotNull("newValue")] ref T field';
  const forms = [
    ["T", field, ""],
    ["T", "T oldValue", "global::System.Action<T> callback, "],
    ["TModel, T", "T oldValue", "TModel model, global::System.Action<TModel, T> callback, "],
  ];
  const lines = forms.flatMap(([typeParameters, first, store]) =>
    ["", "global::System.Collections.Generic.IEqualityComparer<T> comparer, "].map((comparer) => {
      const constraint = store.startsWith("TModel") ? "where TModel : class " : "";
      return `protected bool SetProperty<${typeParameters}>(${first}, T newValue, ${comparer}${store}${more}${PROPERTY_NAME}) ${constraint}${NO_BODY}\n`;
    }),
  );
  return lines.join("");
}

const TASK_SETTERS = ["", "<T>"]
  .map((of) => {
    const start = `protected bool SetPropertyAndNotifyOnCompletion${of}([global::System.Diagnostics.CodeAnalysis.NotNull] ref TaskNotifier${of}? taskNotifier, ${TASK}${of}? newValue`;
    return `${start}, ${PROPERTY_NAME}) ${NO_BODY}
${start}, global::System.Action<${TASK}${of}?> callback, ${PROPERTY_NAME}) ${NO_BODY}
protected sealed class TaskNotifier${of} { public static implicit operator ${TASK}${of}?(TaskNotifier${of}? notifier) ${NO_BODY} }
`;
  })
  .join("");

function recipient({ identifier, members, modifiers, parameterList }: TypeDeclarationSyntax): string {
  const start = `${hasModifier(modifiers, SyntaxKind.AbstractKeyword) ? "protected" : "public"} ${textOf(identifier)}`;
  const hasConstructor = parameterList !== undefined || members.some(({ kind }) => kind === SyntaxKind.ConstructorDeclaration);
  return `${hasConstructor ? "" : `${start}() { }\n${start}(${MESSENGER} messenger) { }`}
protected ${MESSENGER} Messenger ${hasConstructor ? "{ get; }" : GETTER}
public bool IsActive ${GETTER_AND_SETTER}
protected virtual void OnActivated() { }
protected virtual void OnDeactivated() { }
protected virtual void Broadcast<T>(T oldValue, T newValue, string? propertyName) { }
${setters("bool broadcast, ")}`;
}
