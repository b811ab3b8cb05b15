/** What a `.proto` file declares, as far as its C# depends on it. */

import type { Word } from "../declaration-writer";
import type { GeneratorDiagnostic } from "../generator";

/** By the option's name. A value that is a message is left out. */
export type Options = Map<string, string>;

export interface Declaration {
  readonly name: Word;
  readonly comment: string | undefined;
  readonly options: Options;
}

/** `shop.Order.Line`, or with a dot in front when it starts from the root. */
export interface TypeName {
  readonly segments: readonly Word[];
  readonly isAbsolute: boolean;
}

export interface Field extends Declaration {
  readonly label: string | undefined;
  /** Of a map, that of its values. */
  readonly type: TypeName;
  readonly keyType: TypeName | undefined;
  readonly number: number;
  readonly oneof: Word | undefined;
  /** It declares its own message, which has its name. */
  readonly isGroup: boolean;
}

export interface Extension {
  readonly extended: TypeName;
  readonly fields: Field[];
}

/** A file or a message. */
export interface Container {
  readonly types: (Message | Enum)[];
  readonly extensions: Extension[];
  readonly options: Options;
}

export interface Message extends Declaration, Container {
  readonly kind: "message";
  readonly fields: Field[];
  readonly oneofs: Word[];
  isExtendable: boolean;
}

export interface Enum extends Declaration {
  readonly kind: "enum";
  readonly values: (Declaration & { readonly number: number })[];
}

export interface Payload {
  readonly type: TypeName;
  readonly isStream: boolean;
}

export interface Method extends Declaration {
  readonly request: Payload;
  readonly response: Payload;
}

export interface Service extends Declaration {
  readonly methods: Method[];
}

export interface ProtoFile extends Container {
  readonly path: string;
  /** `proto2`, `proto3`, or the year of an edition. */
  syntax: string;
  package: string;
  readonly imports: { readonly path: string; readonly isPublic: boolean }[];
  readonly services: Service[];
  /** The first alone, since the others may follow from it. */
  fault: GeneratorDiagnostic | undefined;
}
