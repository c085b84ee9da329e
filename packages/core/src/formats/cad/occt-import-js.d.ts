/** The part of the library's bindings that is used, which come without types. */
declare module 'occt-import-js' {
  /** Linear. */
  export type Color = [number, number, number];

  /** A solid or a shell, in millimetres and in its place. No vertex is on two faces. */
  export interface Solid {
    name: string;
    color?: Color;
    attributes: { position: { array: number[] }; normal?: { array: number[] } };
    index: { array: number[] };
    /** With the numbers of each one's first and last triangle. */
    brep_faces: { first: number; last: number; color: Color | null }[];
  }

  export interface Node {
    name: string;
    meshes: number[];
    children: Node[];
  }

  export type Result = { success: true; root: Node; meshes: Solid[] } | { success: false };

  type Read = (bytes: Uint8Array, parameters: null) => Result;

  export default function create(
    settings: object,
  ): Promise<{ ReadStepFile: Read; ReadIgesFile: Read }>;
}
