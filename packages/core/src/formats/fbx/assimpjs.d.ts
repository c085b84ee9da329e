/** The part of the library's bindings that is used, which come without types. */
declare module 'assimpjs' {
  interface FileList {
    AddFile(name: string, bytes: Uint8Array): void;
  }

  interface Conversion {
    IsSuccess(): boolean;
    GetFile(index: number): { GetContent(): Uint8Array };
  }

  export interface Assimp {
    FileList: new () => FileList;
    ConvertFileList(files: FileList, format: 'glb2'): Conversion;
  }

  export default function create(settings: object): Promise<Assimp>;
}
