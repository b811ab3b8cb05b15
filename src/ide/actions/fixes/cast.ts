/** Casts a value that converts only explicitly. */

import { classifyCastTypes, classifyImplicitTypes } from "../../../binding/conversions/classify";
import { Annotation, annotatedLike } from "../../../flow/nullable/types/annotated-type";
import { TypeBase, type TypeSymbol } from "../../../symbols/types";
import { previousToken } from "../../../syntax/navigation";
import { expectedTypesAfter } from "../../completion/expected-types";
import { prefixing } from "../../editing/expressions";
import { isSpeakable, annotationsAt, annotationsWantedAt, typeWriterAt } from "../../editing/naming";
import { typeNameIn } from "../../type-names";
import type { Fixer, Plan } from "../action";
import { valueAt } from "../values";

export const addCast: Fixer = {
  name: "add-cast",
  codes: ["CS0266", "CS0664", "CS1503"],
  offer(context, { diagnostic }) {
    const { model, scope } = context;
    const expression = valueAt(context);
    const source = expression && model.typeInfo(expression).type;
    if (!source) return [];
    const named = diagnostic.args.filter((argument) => argument instanceof TypeBase) as TypeSymbol[];
    const needsCast = (target: TypeSymbol): boolean => {
      const conversion = classifyCastTypes(source, target, scope);
      return isSpeakable(target) && conversion.exists && !classifyImplicitTypes(source, target, scope).exists;
    };
    const targets = [...new Set([...named, ...expectedTypesAfter(previousToken(expression), model)])]
      .filter(needsCast)
      .slice(0, MAX_TARGETS);
    return targets.map((target) => {
      const name = typeNameIn(target, scope);
      const plan = (): Plan[] => {
        const wanted = annotatedLike(target, annotationsWantedAt(expression, model));
        const mayBeNull = annotationsAt(expression, model)?.isAnnotated ?? false;
        const written = typeWriterAt(expression, model)(target, wanted.with(mayBeNull ? Annotation.Annotated : Annotation.NotAnnotated));
        return [...new Set([written, name])].map((type) => ({ edits: prefixing(expression, `(${type})`) }));
      };
      return { variant: name, title: `Cast to '${name}'`, plan };
    });
  },
};

const MAX_TARGETS = 3;
