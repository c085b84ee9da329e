import { shaderSources } from '@pellucid/shaders';
import { link, RecordResolver } from 'wesl';

/** A shader module with its compile-time choices. */
export interface Shader {
  /** The module's path in packages/shaders/src, without the extension. */
  shader: string;
  conditions?: Record<string, boolean>;
  /** A string is an expression in WGSL. */
  constants?: Record<string, number | string>;
}

export interface Stage extends Shader {
  visibility: GPUShaderStageFlags;
}

export interface LinkedProgram {
  /** WGSL for each stage. */
  code: string[];
  /** The resources of group 0, by name, in binding order. */
  bindings: { name: string; entry: GPUBindGroupLayoutEntry }[];
}

// Shaders declare the resources of group 0 by name alone. Modules can then be combined freely, and
// the numbers and the layout come from whatever the linked program turns out to use.
const UNNUMBERED =
  /^var\s*(?:<\s*(uniform|storage)\s*(?:,\s*(\w+)\s*)?>)?\s*(\w+)\s*:\s*([^;]+);/gm;

const TEXTURE_ACCESS: Record<string, GPUStorageTextureAccess> = {
  read: 'read-only',
  write: 'write-only',
  read_write: 'read-write',
};

function kindOf(space: string | undefined, access: string | undefined, type: string) {
  if (space === 'uniform') return { buffer: { type: 'uniform' } } as const;
  if (space === 'storage') {
    return { buffer: { type: access === 'read_write' ? 'storage' : 'read-only-storage' } } as const;
  }
  const [, format, use] = /^texture_storage_2d<\s*(\w+)\s*,\s*(\w+)/.exec(type) ?? [];
  if (format)
    return { storageTexture: { format: format as GPUTextureFormat, access: TEXTURE_ACCESS[use] } };
  const sampleType = type.includes('u32') ? 'uint' : 'unfilterable-float';
  return {
    texture: { sampleType, viewDimension: type.includes('array') ? '2d-array' : '2d' },
  } as const;
}

/** The variables whose names end in a digit as they are written. */
const NUMBERED_NAMES = new Set(
  Object.values(shaderSources).flatMap((source) =>
    [...source.matchAll(/\bvar\s*(?:<[^>]*>)?\s*(\w*\d)\s*:/g)].map(([, name]) => name),
  ),
);

/** It parses a module once, which is most of the work of linking. */
const resolver = new RecordResolver(shaderSources, { keepComments: false });

/** Links each stage's WESL into WGSL, and numbers the resources that they use between them. */
export async function linkProgram(stages: Stage[]): Promise<LinkedProgram> {
  const program: LinkedProgram = { code: [], bindings: [] };
  for (const { shader, conditions, constants, visibility } of stages) {
    const { dest } = await link({
      resolver,
      rootModuleName: `${shader}.wesl`,
      conditions,
      constants,
      sourceMap: false,
    });
    const numbered = dest.replace(UNNUMBERED, (declaration, space, access, linked, type) => {
      // The linker numbers a resource whose name some function has for a variable of its own.
      const name = NUMBERED_NAMES.has(linked) ? linked : linked.replace(/\d+$/, '');
      let binding = program.bindings.find((known) => known.name === name);
      if (!binding) {
        const number = program.bindings.length;
        binding = { name, entry: { binding: number, visibility, ...kindOf(space, access, type) } };
        program.bindings.push(binding);
      }
      binding.entry.visibility |= visibility;
      return `@group(0) @binding(${binding.entry.binding}) ${declaration}`;
    });
    program.code.push(numbered);
  }
  return program;
}
